/**
 * What a command line starts, and the files that it names. Nothing is run, and no script is
 * followed. Start with {@link winhooks.command.Subject} and {@link winhooks.command.Reach}.
 */
@NullMarked
package winhooks.command;

import org.jspecify.annotations.NullMarked;
