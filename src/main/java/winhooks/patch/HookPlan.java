package winhooks.patch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.rules.Finding;

/**
 * One hook, and what is to become of it.
 *
 * @param handler as its author wrote it
 * @param runs its command once it is patched; null when it is left as it is
 * @param pending whether a file has yet to be written for it
 */
public record HookPlan(
    Finding.Place place,
    Handler handler,
    List<Finding> findings,
    @Nullable String runs,
    boolean pending) {}
