/**
 * One class for each fault of a command: facts in, a finding with its edits out. None calls
 * another. Start with {@link winhooks.rules.Rule} and {@link winhooks.rules.Rules}.
 */
@NullMarked
package winhooks.rules;

import org.jspecify.annotations.NullMarked;
