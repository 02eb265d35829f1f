/** Estimates with confidence intervals, from work that many peers share. */
@NullMarked
package dev.warpstep.analysis;

import org.jspecify.annotations.NullMarked;
