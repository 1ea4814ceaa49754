/**
 * jq on Java, for the calls that the bash layer does not answer itself. Start with {@link
 * winhooks.jq.Jq}.
 */
@NullMarked
package winhooks.jq;

import org.jspecify.annotations.NullMarked;
