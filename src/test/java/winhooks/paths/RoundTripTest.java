package winhooks.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static winhooks.paths.Machines.GIT;
import static winhooks.paths.Machines.WINDOWS;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class RoundTripTest {
  @Property(seed = "17", tries = 500)
  void everyFormLeadsBack(@ForAll("windowsPaths") String path, @ForAll PathForm form)
      throws PathException {
    assertThat(WINDOWS.convert(WINDOWS.convert(path, form), PathForm.WINDOWS)).isEqualTo(path);
  }

  @Property(seed = "17", tries = 2000)
  void anyTextIsConvertedOrRefusedByName(@ForAll("scraps") String text) {
    try {
      assertThat(WINDOWS.convert(text, PathForm.MIXED)).matches("([A-Z]:/|//[^/]+/[^/]).*");
    } catch (PathException refused) {
      assertThat(refused).hasMessageContaining(text.strip());
    }
  }

  @Provide
  Arbitrary<String> windowsPaths() {
    Arbitrary<String> folders =
        Arbitraries.of("C:", "D:", GIT, "C:\\store", "C:\\users\\ann\\AppData\\Local\\Temp");
    Arbitrary<String> names =
        Arbitraries.oneOf(
            Arbitraries.of("usr", "bin", "tmp", "mnt", "c", "deep", "$Recycle.Bin", "100%", "c$"),
            Arbitraries.strings()
                .withChars("abXY01 .-~#&()'é한")
                .ofMaxLength(6)
                .map(middle -> "n" + middle + "e"));
    return Combinators.combine(folders, names.list().ofMinSize(1).ofMaxSize(4))
        .as((folder, rest) -> folder + "\\" + String.join("\\", rest));
  }

  @Provide
  Arbitrary<String> scraps() {
    return Arbitraries.of(
            "/", "\\", "c", ":", ".", "?", "~", "$", "%", "{", "}", "\"", "'", " ", "HOME", "file:",
            "UNC", "tmp", "%2F")
        .list()
        .ofMaxSize(8)
        .map(parts -> String.join("", parts));
  }
}
