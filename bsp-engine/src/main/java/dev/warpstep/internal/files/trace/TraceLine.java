package dev.warpstep.internal.files.trace;

import java.util.List;

/** The cells of one line of a trace file, and its number from 1. */
record TraceLine(int number, List<String> cells) {}
