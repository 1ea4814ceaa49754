package winhooks.diagnosis;

import winhooks.reach.FolderListing;
import winhooks.shell.syntax.Script;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import winhooks.environment.Environment;
import winhooks.rules.Finding;

/**
 * All that the rules say about one hook or server.
 *
 * @param script the command with its edits; for exec form, the equivalent command line
 * @param portable the command as its author could write it to need no repair
 * @param route null when it must run as its author declared it, even if it has a wrapper now
 * @param repairs whether it needs a wrapper. If not, one that it has already may stay
 * @param files the scripts that it reaches
 * @param listing how far it may go through its plugin's files
 */
public record Diagnosis(
    Script script,
    String portable,
    List<Finding> findings,
    Environment environment,
    @Nullable Route route,
    boolean repairs,
    List<Path> files,
    FolderListing.Depth listing) {}
