/**
 * One peer's LPs, their pending events and what they have committed, and all that as blocks of
 * words.
 */
@NullMarked
package dev.warpstep.internal.kernel.shard;

import org.jspecify.annotations.NullMarked;
