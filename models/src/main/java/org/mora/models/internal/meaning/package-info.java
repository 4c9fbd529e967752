/** Gives statements their meaning: resolves names, checks the model and derives its formulas. */
@NullMarked
package org.mora.models.internal.meaning;

import org.jspecify.annotations.NullMarked;
