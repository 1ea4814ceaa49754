/**
 * What a rule is: facts in, findings out. Start with {@link winhooks.rules.Rule}. The rules
 * themselves are in the packages below this one. None calls another, and none holds shell text.
 */
@NullMarked
package winhooks.rules;

import org.jspecify.annotations.NullMarked;
