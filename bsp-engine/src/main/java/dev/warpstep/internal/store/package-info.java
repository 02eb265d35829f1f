/** A run's folder: what was run and its result as JSON, beside its trace. */
@NullMarked
package dev.warpstep.internal.store;

import org.jspecify.annotations.NullMarked;
