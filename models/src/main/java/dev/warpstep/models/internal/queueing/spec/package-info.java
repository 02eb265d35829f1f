/**
 * What a queueing network is made of, whichever file it came from. Each record checks itself when
 * it is made, and throws a {@link dev.warpstep.models.internal.queueing.check.SpecException} to
 * which a reader adds the file and line. Stations and classes refer to each other by name.
 */
@NullMarked
package dev.warpstep.models.internal.queueing.spec;

import org.jspecify.annotations.NullMarked;
