/** Reads model text into statements. */
@NullMarked
package org.mora.models.internal.syntax;

import org.jspecify.annotations.NullMarked;
