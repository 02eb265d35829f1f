/**
 * Words for people: names of constants, numbers and suggestions. It knows nothing of the engine, so
 * the built-in models may use it too.
 */
@NullMarked
package dev.warpstep.internal.base.text;

import org.jspecify.annotations.NullMarked;
