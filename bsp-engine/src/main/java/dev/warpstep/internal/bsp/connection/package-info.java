/** The connections between a job's processes, which only holders of its secret can open. */
@NullMarked
package dev.warpstep.internal.bsp.connection;

import org.jspecify.annotations.NullMarked;
