/** Faults in Python scripts. Start with {@link winhooks.lint.python.PythonUnixCall}. */
@NullMarked
package winhooks.lint.python;

import org.jspecify.annotations.NullMarked;
