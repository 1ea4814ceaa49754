/**
 * Codex's own files: its copies of plugins, and the user's approvals. Start with {@link
 * winhooks.codex.CodexHome}.
 */
@NullMarked
package winhooks.codex;

import org.jspecify.annotations.NullMarked;
