/** The experiments of chapters 4 to 6 of Wang's dissertation, beside its printed tables. */
@NullMarked
package dev.warpstep.analysis.internal.papers.wang;

import org.jspecify.annotations.NullMarked;
