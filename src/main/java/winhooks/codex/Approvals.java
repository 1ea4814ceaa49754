package winhooks.codex;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Handler;
import winhooks.claude.Plugin;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Transaction;
import winhooks.patch.EntryPlan;
import winhooks.patch.Plan;
import winhooks.paths.Spelling;
import winhooks.rules.Finding;
import winhooks.rules.Rules;
import winhooks.shell.Quoting;
import winhooks.text.Fingerprint;

/**
 * Decides what a patch means for the user's approval of a plugin's hooks.
 *
 * <p>Codex's hashes are not worked out here. Before a patch, the approvals of that moment are noted
 * under the patch's fingerprint. While they stay the same, the user has not approved the patched
 * plugin.
 */
public final class Approvals {
  private final Profile profile;
  private final CodexHome home;

  public Approvals(Profile profile, CodexHome home) {
    this.profile = profile;
    this.home = home;
  }

  private Path note(Plugin plugin) {
    return profile.state().resolve("approvals").resolve(Fingerprint.of(plugin.id()));
  }

  /** The same for the same bytes, wherever they stand in the plan. */
  private static String patchOf(Plan plan) {
    return Fingerprint.of(
        plan.files().stream()
            .filter(change -> change.after() != null)
            .map(
                change ->
                    Spelling.mixed(change.file())
                        + Fingerprint.of(Objects.requireNonNull(change.after())))
            .sorted()
            .collect(Collectors.joining()));
  }

  /** The patch, and the approvals before it. Both are empty if there was none. */
  private List<String> noted(Plugin plugin) {
    byte[] bytes = Disk.readOwn(note(plugin));
    List<String> lines =
        bytes == null
            ? List.of()
            : List.of(new String(bytes, StandardCharsets.UTF_8).split("\n", -1));
    return lines.size() == 4 && Marker.isIn(bytes) ? lines.subList(1, 3) : List.of("", "");
  }

  /** Whether the user has approved anything since the last patch. */
  private boolean isNewlyApproved(Plugin plugin) {
    String now = home.approvals(plugin);
    return !now.isEmpty() && !now.equals(noted(plugin).get(1));
  }

  private static boolean isPatched(Plan plan) {
    return plan.entries().stream()
        .anyMatch(hook -> hook.runs() != null && hook.work() != EntryPlan.Work.REPAIR);
  }

  /**
   * Whether all that is left to write only brings working wrappers up to date, which is not worth
   * an approval.
   */
  public static boolean onlyRefreshes(Plan plan) {
    return isPatched(plan) && plan.repairs() == 0;
  }

  /** Why a plain {@code fix} leaves a plugin alone, or null. */
  public @Nullable Finding obstacle(Plan plan) {
    Plugin plugin = plan.plugin();
    // The approvals then belong to this very patch, which Codex has replaced by a fresh copy.
    boolean getsThemBack = noted(plugin).get(0).equals(patchOf(plan)) && isNewlyApproved(plugin);
    List<EntryPlan> working =
        plan.entries().stream()
            .filter(
                hook ->
                    !(hook.work() == EntryPlan.Work.REPAIR && hook.hadAFault())
                        && hook.findings().stream().noneMatch(Finding::needsUser))
            .toList();
    return home.approvals(plugin).isEmpty() || working.isEmpty() || getsThemBack
        ? null
        : Rules.CODEX_APPROVAL
            .needsUser(
                "a patch would turn off hooks that work, until you approve them again: "
                    + names(working))
            .paste("/win-hooks:fix --plugin " + Quoting.word(plugin.id()));
  }

  /** Call this before the patch is written. */
  public Transaction.@Nullable Failure noteBefore(Plan plan) {
    Plugin plugin = plan.plugin();
    return noted(plugin).get(0).equals(patchOf(plan))
        ? null
        : Transaction.apply(
            List.of(
                Change.writing(
                    note(plugin),
                    Marker.addTo("", patchOf(plan) + "\n" + home.approvals(plugin) + "\n"))));
  }

  /** For a plugin that is patched by now. Null once the user has approved it. */
  public @Nullable Finding waiting(Plan plan, boolean written) {
    return (!written && !isPatched(plan)) || isNewlyApproved(plan.plugin())
        ? null
        : Rules.CODEX_APPROVAL.needsUser(
            "its hooks are off until you restart Codex and approve them in /hooks: "
                + names(plan.entries()));
  }

  /** Guards by name, and the others by number. */
  private static String names(List<EntryPlan> hooks) {
    List<String> names = new ArrayList<>();
    for (EntryPlan hook : hooks) {
      if (hook.guard() && hook.entry() instanceof Handler guard) {
        names.add(
            "the guard "
                + (hook.files().size() > 1 ? hook.files().get(0).getFileName() + " " : "")
                + "on "
                + (guard.event() + " " + guard.matcher()).strip());
      }
    }
    int others = hooks.size() - names.size();
    if (others > 0) {
      names.add(others + (names.isEmpty() ? "" : " more") + (others == 1 ? " hook" : " hooks"));
    }
    return String.join(", ", names);
  }
}
