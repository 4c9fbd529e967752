/** The linear-noise theory: spectra and covariances of small fluctuations around a stable equilibrium. */
@NullMarked
package org.mora.spectra.internal.theory;

import org.jspecify.annotations.NullMarked;
