/** Reads users' tables of time series, as people save them. */
@NullMarked
package org.mora.cli.input;

import org.jspecify.annotations.NullMarked;
