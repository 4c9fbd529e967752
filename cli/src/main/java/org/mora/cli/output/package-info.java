/** Where results go: tables, files, notes and the progress bar. */
@NullMarked
package org.mora.cli.output;

import org.jspecify.annotations.NullMarked;
