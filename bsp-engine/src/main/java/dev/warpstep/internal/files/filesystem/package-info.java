/** Files on any file system that Hadoop can reach. */
@NullMarked
package dev.warpstep.internal.files.filesystem;

import org.jspecify.annotations.NullMarked;
