/** Estimators of spectra, cycles and correlations from measured series. */
@NullMarked
package org.mora.spectra.internal.data;

import org.jspecify.annotations.NullMarked;
