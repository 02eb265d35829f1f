/** The nodes without servers: forks, joins, regions, caches, class switches and sinks. */
@NullMarked
package dev.warpstep.models.internal.queueing.junction;

import org.jspecify.annotations.NullMarked;
