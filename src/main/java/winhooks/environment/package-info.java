/**
 * What a hook is given, as data: variables, PATH entries, mends, stand-ins and filters. Start with
 * {@link winhooks.environment.Supply}; {@link winhooks.environment.SetupText} renders it.
 */
@NullMarked
package winhooks.environment;

import org.jspecify.annotations.NullMarked;
