/** Predicts wall time from counted supersteps with the BSP cost model: work + g·h + l. */
@NullMarked
package dev.warpstep.analysis.internal.supersteps.prediction;

import org.jspecify.annotations.NullMarked;
