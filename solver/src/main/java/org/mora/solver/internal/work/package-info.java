/** Numbered pieces of work, their codecs, and the places where they run. */
@NullMarked
package org.mora.solver.internal.work;

import org.jspecify.annotations.NullMarked;
