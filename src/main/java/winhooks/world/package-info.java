/**
 * What every wrapped hook is given, and the three questions that are asked of a plugin's words.
 * Start with {@link winhooks.world.World} and {@link winhooks.world.Answers}.
 */
@NullMarked
package winhooks.world;

import org.jspecify.annotations.NullMarked;
