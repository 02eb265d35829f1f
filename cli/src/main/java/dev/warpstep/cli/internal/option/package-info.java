/** The options and arguments that subcommands share. */
@NullMarked
package dev.warpstep.cli.internal.option;

import org.jspecify.annotations.NullMarked;
