/** Other ways to drive a run, for tests, verification and analysis. */
@NullMarked
package dev.warpstep.internal.run.driver;

import org.jspecify.annotations.NullMarked;
