/** Figures described as plain data, and their drawing as SVG or PNG. */
@NullMarked
package org.mora.cli.plot;

import org.jspecify.annotations.NullMarked;
