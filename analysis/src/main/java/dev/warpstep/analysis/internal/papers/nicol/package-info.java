/** Nicol's bounds on self-initiating models and Wang's results on lookahead, beside the engines. */
@NullMarked
package dev.warpstep.analysis.internal.papers.nicol;

import org.jspecify.annotations.NullMarked;
