/** A circuit and its input vectors, apart from any file format. */
@NullMarked
package dev.warpstep.models.internal.circuit.netlist;

import org.jspecify.annotations.NullMarked;
