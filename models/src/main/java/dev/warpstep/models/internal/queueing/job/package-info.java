/** How jobs travel and are kept, whatever the station. */
@NullMarked
package dev.warpstep.models.internal.queueing.job;

import org.jspecify.annotations.NullMarked;
