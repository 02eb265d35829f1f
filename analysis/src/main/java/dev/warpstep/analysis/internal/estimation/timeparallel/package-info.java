/** Estimates from one long run of a queueing network, cut into batches of time. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.timeparallel;

import org.jspecify.annotations.NullMarked;
