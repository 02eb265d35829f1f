/** A Hama job in this process. */
@NullMarked
package dev.warpstep.internal.bsp.hama.local;

import org.jspecify.annotations.NullMarked;
