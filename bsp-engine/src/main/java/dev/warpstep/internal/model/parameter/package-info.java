/** A model's parameters, and the files that they name. */
@NullMarked
package dev.warpstep.internal.model.parameter;

import org.jspecify.annotations.NullMarked;
