/** Formulas as a graph in which equal subexpressions are one node. */
@NullMarked
package org.mora.models.internal.graph;

import org.jspecify.annotations.NullMarked;
