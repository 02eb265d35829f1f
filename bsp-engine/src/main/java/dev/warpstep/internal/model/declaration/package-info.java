/** A model as the kernel sees it: what its constructor declared, and the handles it got. */
@NullMarked
package dev.warpstep.internal.model.declaration;

import org.jspecify.annotations.NullMarked;
