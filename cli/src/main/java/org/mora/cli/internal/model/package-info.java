/** What commands and figures alike work out from a model. */
@NullMarked
package org.mora.cli.internal.model;

import org.jspecify.annotations.NullMarked;
