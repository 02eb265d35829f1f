/** What is measured at stations. */
@NullMarked
package dev.warpstep.models.internal.queueing.meter;

import org.jspecify.annotations.NullMarked;
