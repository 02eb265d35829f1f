/** The implementation behind the public API. */
@NullMarked
package dev.warpstep.internal.api;

import org.jspecify.annotations.NullMarked;
