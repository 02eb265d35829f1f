/** The warpstep command: it reads options, calls the other modules and prints what they return. */
@NullMarked
package dev.warpstep.cli.internal;

import org.jspecify.annotations.NullMarked;
