/** The figures of each kind of result, shared by the commands and the report. */
@NullMarked
package org.mora.cli.figures;

import org.jspecify.annotations.NullMarked;
