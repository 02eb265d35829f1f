/** The direct exchange between threads of one process. */
@NullMarked
package dev.warpstep.internal.bsp.exchange.memory;

import org.jspecify.annotations.NullMarked;
