/** The study of a model over a parameter plane, and the page that reports it. */
@NullMarked
package org.mora.cli.report;

import org.jspecify.annotations.NullMarked;
