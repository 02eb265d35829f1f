/** Records what a model's handlers do, from outside the kernel, for the event log and verify. */
@NullMarked
package dev.warpstep.internal.model.recording;

import org.jspecify.annotations.NullMarked;
