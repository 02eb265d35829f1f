/**
 * Estimates from runs that start in a chosen state: polling and regeneration, after chapters 4 and
 * 6 of Wang's dissertation.
 */
@NullMarked
package dev.warpstep.analysis.internal.estimation.regeneration;

import org.jspecify.annotations.NullMarked;
