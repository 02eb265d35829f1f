/** Sums a model's committed observations so that its metrics do not depend on the partition. */
@NullMarked
package dev.warpstep.internal.kernel.statistics;

import org.jspecify.annotations.NullMarked;
