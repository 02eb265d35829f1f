/** Places and transitions among the queues. */
@NullMarked
package dev.warpstep.models.internal.queueing.net;

import org.jspecify.annotations.NullMarked;
