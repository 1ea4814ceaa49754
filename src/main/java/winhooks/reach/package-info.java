/**
 * What a command reaches in shell, Python and JavaScript, as facts that no caller can change.
 * Nothing is run, and no rule is known here. Start with {@link winhooks.reach.Subject} and {@link
 * winhooks.reach.Reach}.
 */
@NullMarked
package winhooks.reach;

import org.jspecify.annotations.NullMarked;
