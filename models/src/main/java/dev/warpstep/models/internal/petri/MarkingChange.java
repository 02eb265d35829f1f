package dev.warpstep.models.internal.petri;

/**
 * All that one firing changes at one LP.
 *
 * @param watchers the transitions that this can enable or disable, each once
 */
@SuppressWarnings("ArrayRecordComponent") // It is read for every firing, and never compared.
record MarkingChange(int lp, Arcs changes, int[] watchers) {}
