/** Benchmarks. They are not shipped, and nothing here is public API. */
@NullMarked
package dev.warpstep.benchmarks;

import org.jspecify.annotations.NullMarked;
