/** What every command is built on: the parser, the base classes, exit statuses and the wording of failures. */
@NullMarked
package org.mora.cli.internal;

import org.jspecify.annotations.NullMarked;
