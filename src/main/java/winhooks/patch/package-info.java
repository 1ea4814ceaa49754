/**
 * Plans the files that a plugin should have, and their removal. A plan is plain data. Start with
 * {@link winhooks.patch.Planner} and {@link winhooks.patch.Undo}.
 */
@NullMarked
package winhooks.patch;

import org.jspecify.annotations.NullMarked;
