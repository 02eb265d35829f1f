/** The time-parallel algorithms for feed-forward networks. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.timeparallel.feedforward;

import org.jspecify.annotations.NullMarked;
