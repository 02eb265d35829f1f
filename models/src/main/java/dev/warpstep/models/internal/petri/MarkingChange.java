package dev.warpstep.models.internal.petri;

/** All that one firing changes at one LP. */
record MarkingChange(int lp, Arcs changes) {}
