/** What all reproductions of papers share: replications, fits, verdicts and their files. */
@NullMarked
package dev.warpstep.analysis.internal.papers;

import org.jspecify.annotations.NullMarked;
