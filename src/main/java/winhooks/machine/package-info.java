/**
 * Facts about a computer: its PATH, bash and Python. This is the only package that starts a
 * process. Start with {@link winhooks.machine.Machine}.
 */
@NullMarked
package winhooks.machine;

import org.jspecify.annotations.NullMarked;
