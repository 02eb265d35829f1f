/** Runs peer programs as Hama jobs. No other package knows Hama. */
@NullMarked
package dev.warpstep.internal.hama;

import org.jspecify.annotations.NullMarked;
