/** The way from a file to equations: format, meaning, graph, compile. */
@NullMarked
package org.mora.models.internal;

import org.jspecify.annotations.NullMarked;
