/** What the terminal shows, and how it interrupts a run. */
@NullMarked
package dev.warpstep.cli.internal.display;

import org.jspecify.annotations.NullMarked;
