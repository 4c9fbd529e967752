/** Models written in the .mora language, and the catalogue of ready-made ones. */
@NullMarked
package org.mora.models;

import org.jspecify.annotations.NullMarked;
