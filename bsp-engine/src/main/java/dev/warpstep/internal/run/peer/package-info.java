/** A peer's side of a run: the superstep loop, pauses and moves of LPs. */
@NullMarked
package dev.warpstep.internal.run.peer;

import org.jspecify.annotations.NullMarked;
