package winhooks.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static winhooks.paths.Machines.GIT;
import static winhooks.paths.PathForm.MIXED;
import static winhooks.paths.PathForm.MSYS;
import static winhooks.paths.PathForm.WSL;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** How the answer follows the machine. */
class PathContextTest {
  @Test
  void withoutGitOnlyDrivesAreKnown() throws PathException {
    PathConverter paths = withoutGit("C:\\", Map.of("TEMP", "C:\\t"));
    assertThat(paths.convert("/d/x", MIXED)).isEqualTo("D:/x");
    assertThat(paths.convert("C:\\t\\x", MSYS)).isEqualTo("/c/t/x");
    assertRefused(paths, "/tmp/x", "no Git for Windows install");
    assertRefused(paths, "/", "no Git for Windows install");
  }

  @Test
  void unreadableFstabIsTheStockOneAndTmpBeatsTemp() throws PathException {
    PathConverter paths = withGit(null, Map.of("Tmp", "D:\\t", "TEMP", "C:\\t"));
    assertThat(paths.convert("/tmp/x", MIXED)).isEqualTo("D:/t/x");
  }

  @Test
  void tmpIsNotGuessed() {
    assertRefused(withGit(null, Map.of("TMP", "/tmp")), "/tmp/x", "neither TMP nor TEMP");
  }

  @Test
  void tmpIsInTheInstallWhenFstabDoesNotMountIt() throws PathException {
    PathConverter paths = withGit("", Map.of("TEMP", "C:\\t"));
    assertThat(paths.convert("/tmp/x", MIXED)).isEqualTo("C:/Program Files/Git/tmp/x");
  }

  @Test
  void fstabSetsDrivePrefixSharesAndBindMounts() throws PathException {
    PathConverter paths =
        withGit(
            "none /drives cygdrive binary\r\n//nas/homes /home smbfs binary\r\n"
                + "/home/ann /me none bind\r\nE: /usb vfat binary\r\nbroken line\r\n",
            Map.of());
    assertThat(paths.convert("D:\\x", MSYS)).isEqualTo("/drives/d/x");
    assertThat(paths.convert("/drives/d/x", MIXED)).isEqualTo("D:/x");
    assertThat(paths.convert("/me/x", MIXED)).isEqualTo("//nas/homes/ann/x");
    assertThat(paths.convert("\\\\NAS\\homes\\bob", MSYS)).isEqualTo("/home/bob");
    assertThat(paths.convert("/usb/x", MIXED)).isEqualTo("E:/x");
  }

  @Test
  void homeBeatsTheProfileFolder() throws PathException {
    PathConverter paths = withGit(null, Map.of("HOME", "/d/h/", "USERPROFILE", "C:\\u"));
    assertThat(paths.convert("~/x", MIXED)).isEqualTo("D:/h/x");
    assertRefused(withGit(null, Map.of("HOME", "")), "~/x", "HOME or USERPROFILE");
  }

  @Test
  void valuesAreNotExpandedAgain() throws PathException {
    PathConverter paths = withGit(null, Map.of("A", "C:\\%B%\\$B", "B", "b"));
    assertThat(paths.convert("%A%", MIXED)).isEqualTo("C:/%B%/$B");
  }

  @Test
  void relativePathsStayOnTheCurrentShare() throws PathException {
    PathConverter paths = withoutGit("\\\\nas\\share\\a", Map.of());
    assertThat(paths.convert("..\\..\\x", MIXED)).isEqualTo("//nas/share/x");
    assertThat(paths.convert("\\x", MIXED)).isEqualTo("//nas/share/x");
  }

  @Test
  void insideWslLinuxPathsAreInTheDistribution() throws PathException {
    PathConverter paths =
        withoutGit("/w/src", Map.of("WSL_DISTRO_NAME", "Ubuntu", "HOME", "/home/ann"));
    assertThat(paths.convert("~/x", MIXED)).isEqualTo("//wsl.localhost/Ubuntu/home/ann/x");
    assertThat(paths.convert("a", WSL)).isEqualTo("/w/src/a");
    assertThat(paths.convert("../../mnt/c/x", MIXED)).isEqualTo("C:/x");
    assertThatThrownBy(() -> paths.convert("\\\\wsl$\\Debian\\etc", WSL))
        .hasMessageContaining("wsl.exe -d Debian");
  }

  @Test
  void elsewhereOnlyAbsolutePathsConvert() throws PathException {
    PathConverter paths = withoutGit("/w/src", Map.of());
    assertThat(paths.convert("C:\\x", WSL)).isEqualTo("/mnt/c/x");
    assertRefused(paths, "a", "relative to /w/src");
    assertRefused(paths, "\\foo", "no current drive");
  }

  private static PathConverter withGit(@Nullable String fstab, Map<String, String> environment) {
    return new PathConverter(new PathContext(environment, "C:\\", GIT, fstab));
  }

  private static PathConverter withoutGit(String directory, Map<String, String> environment) {
    return new PathConverter(new PathContext(environment, directory, null, null));
  }

  private static void assertRefused(PathConverter paths, String pasted, String cause) {
    assertThatThrownBy(() -> paths.convert(pasted, MIXED))
        .isInstanceOf(PathException.class)
        .hasMessageContaining(cause);
  }
}
