/**
 * JSON with offsets, encodings, edits and fingerprints. Start with {@link winhooks.text.JsonFile}.
 */
@NullMarked
package winhooks.text;

import org.jspecify.annotations.NullMarked;
