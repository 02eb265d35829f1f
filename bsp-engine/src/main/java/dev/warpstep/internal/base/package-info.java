/** What the public API and all layers rest on. */
@NullMarked
package dev.warpstep.internal.base;

import org.jspecify.annotations.NullMarked;
