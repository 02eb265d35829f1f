/** Which peer runs which LP. */
@NullMarked
package dev.warpstep.internal.kernel.placement;

import org.jspecify.annotations.NullMarked;
