/** The BSP machine as programs see it: frames, barriers and jobs. It knows no simulation. */
@NullMarked
package dev.warpstep.internal.bsp;

import org.jspecify.annotations.NullMarked;
