/** Turns merged statistics into metrics with intervals, and says which of those to doubt. */
@NullMarked
package dev.warpstep.internal.kernel.inference;

import org.jspecify.annotations.NullMarked;
