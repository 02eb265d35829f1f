/**
 * Counts the supersteps that a model would take on a BSP machine, by watching one sequential run,
 * as in Figure 1 of Marín's paper.
 */
@NullMarked
package dev.warpstep.analysis.internal.supersteps.counting;

import org.jspecify.annotations.NullMarked;
