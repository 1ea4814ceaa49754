/**
 * The forms that a path has in Windows, Git Bash, Cygwin and WSL. Start with {@link
 * winhooks.paths.PathConverter}, or with {@link winhooks.paths.Spelling} for generated scripts.
 */
@NullMarked
package winhooks.paths;

import org.jspecify.annotations.NullMarked;
