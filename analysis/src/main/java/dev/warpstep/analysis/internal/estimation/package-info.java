/** Estimates from many independent pieces of work, which the peers of a job share out. */
@NullMarked
package dev.warpstep.analysis.internal.estimation;

import org.jspecify.annotations.NullMarked;
