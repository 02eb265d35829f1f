/** A network's visits, routes, distributions and statistics, made ready for the handlers. */
@NullMarked
package dev.warpstep.models.internal.queueing.routing;

import org.jspecify.annotations.NullMarked;
