/**
 * What a command reaches in shell, Python and JavaScript, as facts that no caller can change.
 * Nothing is run, and no rule is known here. Start with {@link winhooks.scripts.Subject} and {@link
 * winhooks.scripts.Reach}.
 */
@NullMarked
package winhooks.scripts;

import org.jspecify.annotations.NullMarked;
