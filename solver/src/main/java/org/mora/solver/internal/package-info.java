/** Helpers that Mora's modules share. Nothing in an internal package is promised to stay. */
@NullMarked
package org.mora.solver.internal;

import org.jspecify.annotations.NullMarked;
