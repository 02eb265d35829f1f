/** The reproduction of Gupta, Akyildiz and Fujimoto's Markov-chain model of Time Warp. */
@NullMarked
package dev.warpstep.analysis.internal.papers.gupta;

import org.jspecify.annotations.NullMarked;
