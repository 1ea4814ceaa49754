/** Faults in JavaScript. Start with {@link winhooks.lint.node.ModuleUrl}. */
@NullMarked
package winhooks.lint.node;

import org.jspecify.annotations.NullMarked;
