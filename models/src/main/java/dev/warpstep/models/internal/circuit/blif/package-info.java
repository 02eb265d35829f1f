/** Reads netlists in the Berkeley Logic Interchange Format. */
@NullMarked
package dev.warpstep.models.internal.circuit.blif;

import org.jspecify.annotations.NullMarked;
