/** Reads .bench netlists and files of vectors. */
@NullMarked
package dev.warpstep.models.internal.circuit.bench;

import org.jspecify.annotations.NullMarked;
