/** The values of a tally, as they are or counted in buckets. */
@NullMarked
package dev.warpstep.internal.kernel.statistics.histogram;

import org.jspecify.annotations.NullMarked;
