/**
 * Reads a plugin's scripts to fill reports. It never chooses a repair. Start with {@link
 * winhooks.lint.Lint}.
 */
@NullMarked
package winhooks.lint;

import org.jspecify.annotations.NullMarked;
