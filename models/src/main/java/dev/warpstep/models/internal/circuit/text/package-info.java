/** Splits the files of circuits into lines. */
@NullMarked
package dev.warpstep.models.internal.circuit.text;

import org.jspecify.annotations.NullMarked;
