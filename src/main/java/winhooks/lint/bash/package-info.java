/** Faults in shell scripts. Start with {@link winhooks.lint.bash.ShellRows}. */
@NullMarked
package winhooks.lint.bash;

import org.jspecify.annotations.NullMarked;
