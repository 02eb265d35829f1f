/** What every exchange offers a peer: frames to and from all peers, and the barrier. */
@NullMarked
package dev.warpstep.internal.bsp.exchange;

import org.jspecify.annotations.NullMarked;
