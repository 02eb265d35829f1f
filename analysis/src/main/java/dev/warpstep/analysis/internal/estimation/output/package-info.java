/** An estimate as text, JSON, CSV and a page. */
@NullMarked
package dev.warpstep.analysis.internal.estimation.output;

import org.jspecify.annotations.NullMarked;
