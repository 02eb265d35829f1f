/** A Hama job as a YARN application: its master hosts the job, and containers run the tasks. */
@NullMarked
package dev.warpstep.internal.bsp.hama.yarn;

import org.jspecify.annotations.NullMarked;
