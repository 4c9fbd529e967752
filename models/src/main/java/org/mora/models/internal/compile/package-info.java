/**
 * Turns formulas into what the solver runs: bytecode that evaluates one path, and small loops over a block of paths,
 * which the JIT turns into vector instructions.
 */
@NullMarked
package org.mora.models.internal.compile;

import org.jspecify.annotations.NullMarked;
