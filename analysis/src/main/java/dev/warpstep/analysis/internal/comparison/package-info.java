/** Runs one simulation on several engines, and stores the runs with their report. */
@NullMarked
package dev.warpstep.analysis.internal.comparison;

import org.jspecify.annotations.NullMarked;
