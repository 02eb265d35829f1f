/** Speculation: the undo log, rollback, commit and fossil collection. */
@NullMarked
package dev.warpstep.internal.kernel.rollback;

import org.jspecify.annotations.NullMarked;
