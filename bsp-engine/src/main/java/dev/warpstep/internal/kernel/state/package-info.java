/** The memory of a peer's LPs. */
@NullMarked
package dev.warpstep.internal.kernel.state;

import org.jspecify.annotations.NullMarked;
