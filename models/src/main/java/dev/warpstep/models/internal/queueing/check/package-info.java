/** Faults in the description of a network. */
@NullMarked
package dev.warpstep.models.internal.queueing.check;

import org.jspecify.annotations.NullMarked;
