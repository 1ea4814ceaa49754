/**
 * Faults in the command that a hook or server declares. Start with {@link
 * winhooks.rules.command.UnquotedPath}.
 */
@NullMarked
package winhooks.rules.command;

import org.jspecify.annotations.NullMarked;
