/** The synchronisation protocols, and the post that carries their events and reductions. */
@NullMarked
package dev.warpstep.internal.protocol;

import org.jspecify.annotations.NullMarked;
