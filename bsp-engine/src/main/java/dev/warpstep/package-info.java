/** Runs models. Start with {@link dev.warpstep.Simulation}. */
@NullMarked
package dev.warpstep;

import org.jspecify.annotations.NullMarked;
