/** Turns a model's immutable records into words and back, without Java serialisation. */
@NullMarked
package dev.warpstep.internal.model.record;

import org.jspecify.annotations.NullMarked;
