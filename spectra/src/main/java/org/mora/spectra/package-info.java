/** Spectra and moments: from a model's linear-noise theory, and estimated from samples. */
@NullMarked
package org.mora.spectra;

import org.jspecify.annotations.NullMarked;
