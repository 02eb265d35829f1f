/** Arithmetic on simulation times. */
@NullMarked
package dev.warpstep.models.internal.clock;

import org.jspecify.annotations.NullMarked;
