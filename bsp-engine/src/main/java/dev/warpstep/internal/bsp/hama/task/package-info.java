/** A Hama task in a process of its own, under a groom or in a YARN container. */
@NullMarked
package dev.warpstep.internal.bsp.hama.task;

import org.jspecify.annotations.NullMarked;
