/** Translates XPPAUT's .ode files into the model language. */
@NullMarked
package org.mora.models.internal.format.xpp;

import org.jspecify.annotations.NullMarked;
