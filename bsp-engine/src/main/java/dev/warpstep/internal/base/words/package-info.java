/** Growing buffers of words, in which all that travels or is stored is packed. */
@NullMarked
package dev.warpstep.internal.base.words;

import org.jspecify.annotations.NullMarked;
