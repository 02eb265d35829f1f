/** Decides during a run how many peers to use, and which LPs to move between them. */
@NullMarked
package dev.warpstep.internal.run.adaptation;

import org.jspecify.annotations.NullMarked;
