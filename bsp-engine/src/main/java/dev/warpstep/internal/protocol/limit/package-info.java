/** What holds any protocol back, so that a run can pause soon and fits its memory. */
@NullMarked
package dev.warpstep.internal.protocol.limit;

import org.jspecify.annotations.NullMarked;
