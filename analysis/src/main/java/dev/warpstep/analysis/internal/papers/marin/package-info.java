/** The reproduction of Marín's comparison of SYNC and ASYNC time advance. */
@NullMarked
package dev.warpstep.analysis.internal.papers.marin;

import org.jspecify.annotations.NullMarked;
