/** Reads PNML and the dialects of the tools that write it. */
@NullMarked
package dev.warpstep.models.internal.petri.pnml;

import org.jspecify.annotations.NullMarked;
