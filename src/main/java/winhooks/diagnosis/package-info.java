/**
 * Runs the rules over one hook or server, and decides whether it is patched and how it is started
 * then. Start with {@link winhooks.diagnosis.Classifier}.
 */
@NullMarked
package winhooks.diagnosis;

import org.jspecify.annotations.NullMarked;
