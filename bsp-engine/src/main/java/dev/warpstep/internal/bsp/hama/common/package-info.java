/**
 * What local and cluster jobs share: the configuration, and the exchange through Hama's own
 * barrier.
 */
@NullMarked
package dev.warpstep.internal.bsp.hama.common;

import org.jspecify.annotations.NullMarked;
