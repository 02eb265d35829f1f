/**
 * Simulates a queueing network with one LP for each station. {@link
 * dev.warpstep.models.internal.queueing.NetworkModel} builds a node for each, and hands it its
 * events.
 */
@NullMarked
package dev.warpstep.models.internal.queueing;

import org.jspecify.annotations.NullMarked;
