/** Events in primitive arrays, their total order, and the set of pending ones. */
@NullMarked
package dev.warpstep.internal.event;

import org.jspecify.annotations.NullMarked;
