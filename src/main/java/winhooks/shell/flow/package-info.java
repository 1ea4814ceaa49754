/**
 * What a shell script's variables and branches amount to. Start with {@link
 * winhooks.shell.flow.Origins} and {@link winhooks.shell.flow.Platforms}.
 */
@NullMarked
package winhooks.shell.flow;

import org.jspecify.annotations.NullMarked;
