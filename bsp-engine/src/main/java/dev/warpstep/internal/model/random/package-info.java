/** Random numbers and hashes, which every stored digest depends on. */
@NullMarked
package dev.warpstep.internal.model.random;

import org.jspecify.annotations.NullMarked;
