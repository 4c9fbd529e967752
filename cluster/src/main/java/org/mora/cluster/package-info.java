/** Runs the pieces of a sweep or an ensemble on Apache Spark. */
@NullMarked
package org.mora.cluster;

import org.jspecify.annotations.NullMarked;
