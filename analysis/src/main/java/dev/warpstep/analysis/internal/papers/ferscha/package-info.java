/** Ferscha's survey: its worked examples, and what it says of each protocol. */
@NullMarked
package dev.warpstep.analysis.internal.papers.ferscha;

import org.jspecify.annotations.NullMarked;
