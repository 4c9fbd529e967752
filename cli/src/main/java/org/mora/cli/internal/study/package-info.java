/** The commands that write a web page: they turn options into the input of a report. */
@NullMarked
package org.mora.cli.internal.study;

import org.jspecify.annotations.NullMarked;
