/** Independent replications from the model's start, and the pilots that choose their warm-up. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.replication;

import org.jspecify.annotations.NullMarked;
