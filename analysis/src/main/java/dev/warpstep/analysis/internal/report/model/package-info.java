/** The model's own results, as the reports of runs and of estimates show them. */
@NullMarked
package dev.warpstep.analysis.internal.report.model;

import org.jspecify.annotations.NullMarked;
