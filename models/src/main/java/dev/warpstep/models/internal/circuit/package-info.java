/** Gate-level circuits: their file readers, and the parts that simulate them. */
@NullMarked
package dev.warpstep.models.internal.circuit;

import org.jspecify.annotations.NullMarked;
