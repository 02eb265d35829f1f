/** Which peer runs which LP. */
@NullMarked
package dev.warpstep.internal.placement;

import org.jspecify.annotations.NullMarked;
