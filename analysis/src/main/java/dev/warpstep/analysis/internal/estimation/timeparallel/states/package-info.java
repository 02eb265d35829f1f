/** The time-parallel algorithms that cut a run at recurring states. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.timeparallel.states;

import org.jspecify.annotations.NullMarked;
