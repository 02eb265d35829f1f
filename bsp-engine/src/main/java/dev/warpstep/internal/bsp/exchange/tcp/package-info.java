/** The direct exchange of a job whose peers are shared among several processes. */
@NullMarked
package dev.warpstep.internal.bsp.exchange.tcp;

import org.jspecify.annotations.NullMarked;
