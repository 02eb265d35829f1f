/** What follows from a network's description alone: loads, lookahead and warnings. */
@NullMarked
package dev.warpstep.models.internal.queueing.structure;

import org.jspecify.annotations.NullMarked;
