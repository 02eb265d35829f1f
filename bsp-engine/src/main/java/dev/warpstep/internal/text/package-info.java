/** Words for people: names of constants, numbers and suggestions. */
@NullMarked
package dev.warpstep.internal.text;

import org.jspecify.annotations.NullMarked;
