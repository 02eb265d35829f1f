/** Looks into a model's own objects and code for what breaks the model contract. */
@NullMarked
package dev.warpstep.internal.model.inspection;

import org.jspecify.annotations.NullMarked;
