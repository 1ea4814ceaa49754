/**
 * Follows a hook into its scripts, and holds what the readers of Python and JavaScript share. Start
 * with {@link winhooks.lint.code.Scripts}.
 */
@NullMarked
package winhooks.lint.code;

import org.jspecify.annotations.NullMarked;
