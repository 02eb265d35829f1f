/** A network as the time-parallel algorithms see it, and what they measure. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.timeparallel.network;

import org.jspecify.annotations.NullMarked;
