/** Models whose equations are Java lambdas. */
@NullMarked
package org.mora.solver.internal.system.lambda;

import org.jspecify.annotations.NullMarked;
