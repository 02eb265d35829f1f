/** Routing that is decided when a job leaves, and the reports of state that it goes by. */
@NullMarked
package dev.warpstep.models.internal.queueing.dispatch;

import org.jspecify.annotations.NullMarked;
