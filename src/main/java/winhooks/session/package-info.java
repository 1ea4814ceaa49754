/**
 * The record of a start, and the files with which a session is set up. Start with {@link
 * winhooks.session.StartRecord} and {@link winhooks.session.SessionFiles}.
 */
@NullMarked
package winhooks.session;

import org.jspecify.annotations.NullMarked;
