/**
 * Text, JSON and a hook's message, all from the same outcome. Start with {@link
 * winhooks.report.TextReport}.
 */
@NullMarked
package winhooks.report;

import org.jspecify.annotations.NullMarked;
