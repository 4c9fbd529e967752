/** The numerics of the linear-noise theory. Not for use outside Mora. */
@NullMarked
package org.mora.spectra.internal;

import org.jspecify.annotations.NullMarked;
