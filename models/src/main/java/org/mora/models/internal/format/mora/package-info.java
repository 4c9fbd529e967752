/** Reads model text into statements. */
@NullMarked
package org.mora.models.internal.format.mora;

import org.jspecify.annotations.NullMarked;
