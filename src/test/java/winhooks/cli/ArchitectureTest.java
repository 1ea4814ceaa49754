package winhooks.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.FileOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import winhooks.rules.Rule;

class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> PACKAGES =
      List.of(
          "text",
          "shell",
          "paths",
          "jq",
          "files",
          "machine",
          "claude",
          "command",
          "world",
          "rules",
          "diagnosis",
          "patch",
          "session",
          "codex",
          "lint.code",
          "lint.bash",
          "lint.python",
          "lint.node",
          "lint",
          "run",
          "report",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("winhooks");

  @Test
  void importsGoOneWay() {
    for (int i = 0; i < PACKAGES.size() - 1; i++) {
      String[] later =
          PACKAGES.subList(i + 1, PACKAGES.size()).stream()
              .map(name -> "winhooks." + name)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("winhooks." + PACKAGES.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(CLASSES);
    }
  }

  @Test
  void lintNeverChoosesARepair() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "winhooks.rules",
            "winhooks.world",
            "winhooks.diagnosis",
            "winhooks.patch",
            "winhooks.session")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("winhooks.lint..")
        .check(CLASSES);
  }

  @Test
  void everyPackageIsListedAndSaysItsJob() {
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(
            PACKAGES.stream().map(name -> "winhooks." + name).toList());
    assertThat(PACKAGES)
        .allMatch(
            name ->
                Files.exists(
                    Path.of(
                        "src/main/java/winhooks", name.replace('.', '/'), "package-info.java")));
  }

  @Test
  void onlyFilesWrites() {
    DescribedPredicate<JavaMethodCall> writes =
        DescribedPredicate.describe(
            "writes a file",
            call ->
                call.getTargetOwner()
                        .getName()
                        .matches(
                            "java\\.(nio\\.file\\.Files|io\\.File|nio\\.channels\\.FileChannel)")
                    && call.getName()
                        .matches(
                            "(write|create|delete|move|copy|set|open|mkdir|rename|newOutput|newBufferedWriter|newByteChannel).*"));
    noClasses()
        .that()
        .resideOutsideOfPackage("winhooks.files")
        .should()
        .callMethodWhere(writes)
        .orShould()
        .callConstructor(FileOutputStream.class, String.class)
        .check(CLASSES);
  }

  @Test
  void onlyMachineStartsProcesses() {
    noClasses()
        .that()
        .resideOutsideOfPackage("winhooks.machine")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ProcessBuilder.class, Process.class)
        .check(CLASSES);
  }

  @Test
  void noRuleCallsAnother() {
    DescribedPredicate<JavaClass> rule =
        DescribedPredicate.describe(
            "are rules",
            type ->
                type.isAssignableTo(Rule.class)
                    && type.getModifiers().contains(JavaModifier.FINAL));
    noClasses().that(rule).should().dependOnClassesThat(rule).check(CLASSES);
  }

  @Test
  void factsHaveNoFieldThatACallerCouldSet() {
    fields().that().arePublic().should().beFinal().check(CLASSES);
  }
}
