/** What every file format gives: a text in the model language, with places in the file for its errors. */
@NullMarked
package org.mora.models.internal.format;

import org.jspecify.annotations.NullMarked;
