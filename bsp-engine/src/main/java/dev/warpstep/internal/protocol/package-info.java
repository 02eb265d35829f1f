/** The synchronisation protocols, and one class for each. */
@NullMarked
package dev.warpstep.internal.protocol;

import org.jspecify.annotations.NullMarked;
