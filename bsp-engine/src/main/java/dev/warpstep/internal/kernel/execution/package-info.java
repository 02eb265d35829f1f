/** Runs a model's handlers, and the events that no straggler can precede. */
@NullMarked
package dev.warpstep.internal.kernel.execution;

import org.jspecify.annotations.NullMarked;
