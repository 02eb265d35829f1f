/** Reads Warpstep's own format for queueing networks, which docs/network-format.md describes. */
@NullMarked
package dev.warpstep.models.internal.queueing.yaml;

import org.jspecify.annotations.NullMarked;
