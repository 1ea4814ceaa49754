/**
 * Scripts that start, and then do something else than on a Mac. Start with {@link
 * winhooks.rules.script.EventPaths}.
 */
@NullMarked
package winhooks.rules.script;

import org.jspecify.annotations.NullMarked;
