/** Keeps finished pieces of work on disk, so that a stopped job resumes to the same result. */
@NullMarked
package org.mora.cli.checkpoint;

import org.jspecify.annotations.NullMarked;
