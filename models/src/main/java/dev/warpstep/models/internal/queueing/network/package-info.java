/** A whole network, and the ways that jobs can take through it. */
@NullMarked
package dev.warpstep.models.internal.queueing.network;

import org.jspecify.annotations.NullMarked;
