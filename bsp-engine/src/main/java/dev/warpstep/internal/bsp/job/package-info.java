/** A job and its tasks, apart from where they run. */
@NullMarked
package dev.warpstep.internal.bsp.job;

import org.jspecify.annotations.NullMarked;
