package winhooks.reach;

import java.util.List;

/**
 * What an author does when a program does not run on this machine.
 *
 * @param exists whether some other branch does the work, and works here
 * @param retries whether such a branch runs after a real call has failed, as in {@code python3 a.py
 *     || python a.py}. Making the first call work would then run the script twice on a failure
 * @param uncovered the calls for which there is no other branch
 */
public record WayRound(boolean exists, boolean retries, List<Call> uncovered) {}
