/** Theory against simulation. */
@NullMarked
package org.mora.verification;

import org.jspecify.annotations.NullMarked;
