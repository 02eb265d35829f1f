/** The wiring of a dragonfly, and the output ports that its terminals and routers share. */
@NullMarked
package dev.warpstep.models.internal.dragonfly;

import org.jspecify.annotations.NullMarked;
