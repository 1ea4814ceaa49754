package winhooks.run;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import winhooks.claude.Profile;
import winhooks.files.Change;
import winhooks.files.Disk;
import winhooks.files.Marker;
import winhooks.files.Scratch;
import winhooks.files.Transaction;
import winhooks.patch.OutsideFolders;
import winhooks.patch.Plan;
import winhooks.paths.Spelling;
import winhooks.session.SessionFiles;
import winhooks.session.StartRecord;
import winhooks.text.BadFile;
import winhooks.text.JsonFields;
import winhooks.world.World;

/** Keeps the session's files up to date, and works out what the mod is told. */
final class SessionSetup {
  private final Profile profile;
  private final Scan scan;
  private final Report report;
  private @Nullable SessionFiles files;

  SessionSetup(Profile profile, Scan scan, Report report) {
    this.profile = profile;
    this.scan = scan;
    this.report = report;
  }

  void write(Set<String> held) throws BadFile {
    if (!scan.machine.isWindows() || held.contains(Choices.SESSION)) {
      return;
    }
    SessionFiles wanted = new SessionFiles(scan.machine, profile, scan.world, scan.jar);
    for (Outcome outcome : report.outcomes()) {
      if (!held.contains(outcome.plugin().id())) {
        wanted.add(outcome.plugin(), outcome.plan().answers());
      }
    }
    Stream.concat(report.ignored().stream(), held.stream())
        .filter(id -> id.endsWith("@skill"))
        .sorted()
        .forEach(id -> wanted.leaveSkillAlone(id.substring(0, id.lastIndexOf('@'))));
    List<Change> needed = wanted.files().stream().filter(Change::isNeeded).toList();
    if ((scan.world.usesJar() && scan.jar.install() != null) || Transaction.apply(needed) != null) {
      scan.watch.unsettle();
      return;
    }
    files = wanted;
    new Disk(scan.watch).watchTime(SessionFiles.folder(profile));
    if (!needed.isEmpty()) {
      StartRecord.forget(profile);
    }
  }

  /** {@code hooks/record.js} describes the fields. */
  JsonFields forTheMod(Collection<String> handedOver) {
    List<Plan.InSession> parts =
        report.outcomes().stream()
            .filter(outcome -> files != null && outcome.obstacles().isEmpty() && outcome.enabled())
            .map(outcome -> outcome.plan().inSession())
            .toList();
    return new JsonFields()
        .with("format", Marker.FORMAT)
        .with("bash", scan.machine.bash().foundByClaude())
        .with("handedOver", handedOver)
        .with("commands", parts.stream().flatMap(part -> part.commands().stream()).toList())
        .with(
            "redirected",
            parts.stream().flatMap(part -> part.redirected().stream()).distinct().toList())
        .with(
            "untilReload",
            parts.stream().flatMap(part -> part.untilReload().stream()).distinct().toList())
        .with(
            "reload",
            report.outcomes().stream()
                .anyMatch(outcome -> !outcome.waitingForReload(true).isEmpty()))
        .with("patchedAt", System.currentTimeMillis())
        .with(
            "redirects",
            World.list(
                parts.stream()
                    .map(Plan.InSession::folder)
                    .filter(Objects::nonNull)
                    .map(Spelling::mixed)
                    .toList()))
        .with("session", files == null ? null : files.forTheMod());
  }

  /** Deletes what was kept for plugins and projects that are gone. */
  void sweep() {
    OutsideFolders.stale(scan.host, profile, report.outcomes().stream().map(Outcome::plan).toList())
        .forEach(Scratch::delete);
    StartRecord.sweep(profile);
  }
}
