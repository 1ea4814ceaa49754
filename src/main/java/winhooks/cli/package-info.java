/** The command line: its options, and nothing else. Start with {@link winhooks.cli.Main}. */
@NullMarked
package winhooks.cli;

import org.jspecify.annotations.NullMarked;
