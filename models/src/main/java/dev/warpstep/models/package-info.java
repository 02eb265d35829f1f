/** The built-in models. Each is written against {@link dev.warpstep.model} alone. */
@NullMarked
package dev.warpstep.models;

import org.jspecify.annotations.NullMarked;
