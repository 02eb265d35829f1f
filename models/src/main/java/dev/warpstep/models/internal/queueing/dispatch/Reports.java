package dev.warpstep.models.internal.queueing.dispatch;

import dev.warpstep.model.DoubleArray;
import dev.warpstep.model.DoubleField;
import dev.warpstep.model.EventType;

/**
 * How stations report their gauges to the dispatchers that follow them.
 *
 * @param known at a dispatcher, the value of each gauge that it follows
 * @param reported at a station, the value that it last sent for each of its subscriptions
 */
record Reports(EventType type, DoubleField value, DoubleArray known, DoubleArray reported) {}
