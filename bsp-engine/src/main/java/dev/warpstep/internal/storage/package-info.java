/** Files on any file system that Hadoop can reach. */
@NullMarked
package dev.warpstep.internal.storage;

import org.jspecify.annotations.NullMarked;
