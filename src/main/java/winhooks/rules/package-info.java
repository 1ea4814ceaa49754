/**
 * One class for each kind of fault: facts in, findings out. No rule calls another, and none holds
 * shell text. Start with {@link winhooks.rules.Rules}, which lists them.
 */
@NullMarked
package winhooks.rules;

import org.jspecify.annotations.NullMarked;
