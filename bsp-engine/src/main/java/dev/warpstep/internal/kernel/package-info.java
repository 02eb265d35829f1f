/**
 * What all protocols share: LP state, event execution, the undo log, rollback and commit. Each peer
 * has its own objects and calls them from one thread. In this package {@code lp} is an LP's id and
 * {@code local} its index on the peer.
 */
@NullMarked
package dev.warpstep.internal.kernel;

import org.jspecify.annotations.NullMarked;
