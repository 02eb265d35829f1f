/** The folder of a run or an estimate: what was run, and its result as JSON. */
@NullMarked
package dev.warpstep.internal.files.result;

import org.jspecify.annotations.NullMarked;
