/** A whole estimate or sweep: its plan, its run, and the files from which it can go on. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.plan;

import org.jspecify.annotations.NullMarked;
