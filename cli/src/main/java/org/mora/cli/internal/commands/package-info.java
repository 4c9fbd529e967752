/** One class for each command, and their list. */
@NullMarked
package org.mora.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
