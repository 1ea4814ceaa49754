/**
 * Claude Code's own files: the registry, manifests, settings and transcripts, and the hooks and
 * servers that they declare, each with its place in the text. Start with {@link
 * winhooks.claude.Registry} and {@link winhooks.claude.Declarations}.
 */
@NullMarked
package winhooks.claude;

import org.jspecify.annotations.NullMarked;
