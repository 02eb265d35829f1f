/** One simulation from settings to result: the plan, its peers, and the merging of their shares. */
@NullMarked
package dev.warpstep.internal.run;

import org.jspecify.annotations.NullMarked;
