/** Distributions of times and counts. */
@NullMarked
package dev.warpstep.models.internal.queueing.time;

import org.jspecify.annotations.NullMarked;
