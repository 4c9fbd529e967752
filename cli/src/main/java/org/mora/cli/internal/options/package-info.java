/** Groups of options that commands share as mixins, and the reading of their values. */
@NullMarked
package org.mora.cli.internal.options;

import org.jspecify.annotations.NullMarked;
