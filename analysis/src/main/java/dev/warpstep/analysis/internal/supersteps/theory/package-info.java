/** The average-case analysis in section 3 of Marín's paper. */
@NullMarked
package dev.warpstep.analysis.internal.supersteps.theory;

import org.jspecify.annotations.NullMarked;
