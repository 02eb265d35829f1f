/** Timed and stochastic Petri nets: the PNML reader, the split into LPs and the token game. */
@NullMarked
package dev.warpstep.models.internal.petri;

import org.jspecify.annotations.NullMarked;
