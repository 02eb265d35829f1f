/** The report on stored runs: what it says, built from the parts in the {@code page} package. */
@NullMarked
package dev.warpstep.analysis.internal.report;

import org.jspecify.annotations.NullMarked;
