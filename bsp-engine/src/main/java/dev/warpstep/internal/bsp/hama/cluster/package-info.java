/** A Hama job on a cluster, and the client's control of its tasks. */
@NullMarked
package dev.warpstep.internal.bsp.hama.cluster;

import org.jspecify.annotations.NullMarked;
