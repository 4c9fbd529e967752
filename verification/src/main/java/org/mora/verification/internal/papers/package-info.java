/** The data of published figures, computed from the catalogue's models, and the papers' claims checked against them. */
@NullMarked
package org.mora.verification.internal.papers;

import org.jspecify.annotations.NullMarked;
