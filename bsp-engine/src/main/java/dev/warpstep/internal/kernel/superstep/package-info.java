/** The account of one superstep, which protocols write and traces store. */
@NullMarked
package dev.warpstep.internal.kernel.superstep;

import org.jspecify.annotations.NullMarked;
