/** The contract between the makers of models (the compiler, lambdas) and the algorithms. */
@NullMarked
package org.mora.solver.internal.system;

import org.jspecify.annotations.NullMarked;
