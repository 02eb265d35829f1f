/** How a job's tasks and their supervisor talk: pulses, progress, stop requests and results. */
@NullMarked
package dev.warpstep.internal.bsp.control;

import org.jspecify.annotations.NullMarked;
