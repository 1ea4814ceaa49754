/**
 * Programs that are missing, or that bash does not find. Start with {@link
 * winhooks.rules.program.MissingJq}.
 */
@NullMarked
package winhooks.rules.program;

import org.jspecify.annotations.NullMarked;
