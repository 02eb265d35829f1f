/** What a JMT file asks to be done with its model: the measures, and a what-if analysis. */
@NullMarked
package dev.warpstep.models.internal.queueing.jmt.experiment;

import org.jspecify.annotations.NullMarked;
