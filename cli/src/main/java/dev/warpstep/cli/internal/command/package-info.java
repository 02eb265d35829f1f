/** One class for each subcommand. */
@NullMarked
package dev.warpstep.cli.internal.command;

import org.jspecify.annotations.NullMarked;
