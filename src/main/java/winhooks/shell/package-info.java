/**
 * Reads a command line or script as words, quotes and operators with offsets, and quotes text for
 * bash. What it cannot follow is called unknown. Start with {@link winhooks.shell.Script}.
 */
@NullMarked
package winhooks.shell;

import org.jspecify.annotations.NullMarked;
