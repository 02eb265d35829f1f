/** The frames that peers trade at a barrier, whose reduction gives GVT. */
@NullMarked
package dev.warpstep.internal.protocol.gvt;

import org.jspecify.annotations.NullMarked;
