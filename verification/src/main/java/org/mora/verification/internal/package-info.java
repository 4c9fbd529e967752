/** The steps of a verification: plan the run, measure the paths, and compare them with the theory. */
@NullMarked
package org.mora.verification.internal;

import org.jspecify.annotations.NullMarked;
