/** Runs jobs on Hama, in this process or on a cluster. */
@NullMarked
package dev.warpstep.internal.bsp.hama;

import org.jspecify.annotations.NullMarked;
