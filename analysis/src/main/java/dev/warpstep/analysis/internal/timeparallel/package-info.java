/**
 * Time-parallel simulation of queueing networks, after chapter 5 of Wang's dissertation: one run is
 * cut into batches that are simulated at once.
 */
@NullMarked
package dev.warpstep.analysis.internal.timeparallel;

import org.jspecify.annotations.NullMarked;
