/** Checkpoints: a run's committed state on disk, which any engine and any peers can go on from. */
@NullMarked
package dev.warpstep.internal.files.checkpoint;

import org.jspecify.annotations.NullMarked;
