/** Compiles formulas to small loops over a block of paths, which the JIT turns into vector instructions. */
@NullMarked
package org.mora.models.internal.block;

import org.jspecify.annotations.NullMarked;
