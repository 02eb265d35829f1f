/**
 * The processes of a cluster. This module also holds classes in Hama's and Hadoop's packages, which
 * replace or extend theirs, so it comes first on a daemon's class path and is on no other.
 */
@NullMarked
package dev.warpstep.internal.hama.daemon;

import org.jspecify.annotations.NullMarked;
