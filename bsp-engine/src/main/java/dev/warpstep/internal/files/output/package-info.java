/** Writes a model's records to files that do not depend on the engine or the peers. */
@NullMarked
package dev.warpstep.internal.files.output;

import org.jspecify.annotations.NullMarked;
