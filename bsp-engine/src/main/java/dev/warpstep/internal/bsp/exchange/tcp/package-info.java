/**
 * The direct exchange between processes: a full mesh of TCP connections, on which one frame from
 * each peer is the barrier. Peers are authenticated when they connect; frames are not encrypted.
 */
@NullMarked
package dev.warpstep.internal.bsp.exchange.tcp;

import org.jspecify.annotations.NullMarked;
