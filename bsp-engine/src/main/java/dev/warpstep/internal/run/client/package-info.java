/** The client's side of a run: its settings, its launch and the merging of its result. */
@NullMarked
package dev.warpstep.internal.run.client;

import org.jspecify.annotations.NullMarked;
