/** The superstep trace: one CSV file per peer, folded so that long runs stay small. */
@NullMarked
package dev.warpstep.internal.files.trace;

import org.jspecify.annotations.NullMarked;
