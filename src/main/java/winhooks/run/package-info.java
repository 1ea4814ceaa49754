/**
 * One run from discovery to outcome, with its lock and what it leaves for the next. Start with
 * {@link winhooks.run.ManualRun} and {@link winhooks.run.AutomaticRun}.
 */
@NullMarked
package winhooks.run;

import org.jspecify.annotations.NullMarked;
