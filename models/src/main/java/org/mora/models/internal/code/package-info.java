/** Compiles formulas to bytecode that evaluates one path. */
@NullMarked
package org.mora.models.internal.code;

import org.jspecify.annotations.NullMarked;
