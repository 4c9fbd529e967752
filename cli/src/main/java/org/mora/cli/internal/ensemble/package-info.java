/** What tables, figures and commands share in presenting an ensemble. */
@NullMarked
package org.mora.cli.internal.ensemble;

import org.jspecify.annotations.NullMarked;
