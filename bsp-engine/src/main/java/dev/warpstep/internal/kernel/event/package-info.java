/** Events in primitive arrays, their total order, and the set of pending ones. */
@NullMarked
package dev.warpstep.internal.kernel.event;

import org.jspecify.annotations.NullMarked;
