/** Reads PNML and PIPE's dialect of it. */
@NullMarked
package dev.warpstep.models.internal.petri.pnml;

import org.jspecify.annotations.NullMarked;
