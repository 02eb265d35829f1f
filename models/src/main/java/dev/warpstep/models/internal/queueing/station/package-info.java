/** What each kind of station does with its events. */
@NullMarked
package dev.warpstep.models.internal.queueing.station;

import org.jspecify.annotations.NullMarked;
