/** The command line: it reads options, calls the library and hands the results to tables and figures. */
@NullMarked
package org.mora.cli;

import org.jspecify.annotations.NullMarked;
