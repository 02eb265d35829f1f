/** Starts, finds and stops the processes of a cluster, whose code is in the daemons module. */
@NullMarked
package dev.warpstep.cli.internal.cluster;

import org.jspecify.annotations.NullMarked;
