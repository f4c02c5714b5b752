package org.rotortree.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.targetOwner;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rotortree.emulator.Engine;
import org.rotortree.emulator.Monitor;
import org.rotortree.emulator.internal.output.FlowTable;
import org.rotortree.emulator.internal.output.OutputFolder;
import org.rotortree.emulator.internal.output.StoredScenario;
import org.rotortree.emulator.internal.plan.Inputs;
import org.rotortree.emulator.internal.settings.Keys;
import org.rotortree.emulator.internal.sim.EngineTraits;
import org.rotortree.metrics.Counts;
import org.rotortree.metrics.Result;

/** The layering that docs/architecture.md describes. */
class ArchitectureTest {
  private static final String[] MODULES = {
    "topology", "traffic", "metrics", "emulator", "cli", "bench"
  };

  @ParameterizedTest
  @CsvSource({
    "topology, traffic metrics emulator cli",
    "traffic, metrics emulator cli",
    "metrics, traffic emulator cli",
    "emulator, cli"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String forbidden) throws IOException {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf(module))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packagesOf(forbidden.split(" ")))
        .check(ProductClasses.ALL);
  }

  @Test
  void topologyKnowsNoPekko() throws IOException {
    noClasses()
        .that()
        .resideInAnyPackage(packagesOf("topology"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.pekko..")
        .check(ProductClasses.ALL);
  }

  @Test
  void internalPackagesFormNoCycle() {
    SliceAssignment internalPackages =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith("org.rotortree.") && ProductClasses.isInternal(name)
                ? SliceIdentifier.of(name)
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "internal packages";
          }
        };
    slices().assignedFrom(internalPackages).should().beFreeOfCycles().check(ProductClasses.ALL);
  }

  /** From the bottom up. A package may use only those before it. */
  @Test
  void theEmulatorsInternalPackagesFormLayers() throws IOException {
    List<String> layers =
        List.of(
            "sim",
            "check",
            "catalog",
            "flows",
            "cluster",
            "engines",
            "settings",
            "plan",
            "output",
            "pipeline",
            "tree.host",
            "tree.actors",
            "tree.virtual",
            "tree.engine",
            "tree.check",
            "tree.cluster",
            "tree.run",
            "tree.plan",
            "tree.output",
            "fabric.circuits",
            "fabric.rack",
            "fabric.run",
            "fabric.check",
            "fabric.plan",
            "fabric.output",
            "worker",
            "sweep");
    String prefix = "org.rotortree.emulator.internal.";
    assertThat(Stream.of(packagesOf("emulator")).filter(name -> name.startsWith(prefix)))
        .map(name -> name.substring(prefix.length()))
        .isSubsetOf(layers);
    for (int layer = 0; layer < layers.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAPackage(prefix + layers.get(layer))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              inEmulator(layers.subList(layer + 1, layers.size()).toArray(String[]::new)))
          .allowEmptyShould(true)
          .check(ProductClasses.ALL);
    }
  }

  @Test
  void noCircleOfClassesSpansTwoPackages() {
    Map<JavaClass, Set<JavaClass>> uses = new HashMap<>();
    for (JavaClass type : ProductClasses.ALL) {
      type.getDirectDependenciesFromSelf().stream()
          .map(use -> outermost(use.getTargetClass().getBaseComponentType()))
          .filter(used -> used.getName().startsWith("org.rotortree."))
          .forEach(uses.computeIfAbsent(outermost(type), first -> new HashSet<>())::add);
    }
    List<String> circles = new ArrayList<>();
    for (JavaClass type : uses.keySet()) {
      Set<JavaClass> reached = new HashSet<>();
      Deque<JavaClass> open = new ArrayDeque<>(List.of(type));
      while (!open.isEmpty()) {
        JavaClass from = open.pop();
        if (uses.get(from).contains(type) && !from.getPackage().equals(type.getPackage())) {
          circles.add(type.getName() + " reaches " + from.getName() + ", which uses it");
        }
        uses.get(from).stream().filter(reached::add).forEach(open::add);
      }
    }
    assertThat(uses).hasSizeGreaterThan(400);
    assertThat(circles).isEmpty();
  }

  private static JavaClass outermost(JavaClass type) {
    return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
  }

  @Test
  void aRunKnowsNothingOfSettingsOrOutput() {
    noClasses()
        .that()
        .resideInAnyPackage(
            inEmulator(
                "sim",
                "flows",
                "cluster",
                "engines",
                "tree.actors",
                "tree.check",
                "tree.engine",
                "tree.host",
                "tree.run",
                "tree.virtual",
                "tree.cluster",
                "fabric.circuits",
                "fabric.rack",
                "fabric.run"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            inEmulator(
                "settings",
                "plan",
                "pipeline",
                "output",
                "sweep",
                "tree.plan",
                "tree.output",
                "fabric.plan",
                "fabric.output"))
        .check(ProductClasses.ALL);
  }

  @Test
  void theCoreKnowsNoNetwork() {
    classes()
        .that()
        .resideInAnyPackage(inEmulator("sim"))
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("org.rotortree..")
                .or(resideInAnyPackage("org.rotortree", "org.rotortree.internal", "..internal.sim"))
                .or(belongToAnyOf(Engine.class, Monitor.class)))
        .check(ProductClasses.ALL);
  }

  @Test
  void thePipelineAndItsFilesKnowNoTree() {
    noClasses()
        .that()
        .resideInAnyPackage(inEmulator("pipeline", "flows"))
        .or()
        .belongToAnyOf(FlowTable.class, StoredScenario.class, OutputFolder.class, Inputs.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..internal.tree..", "org.rotortree.topology..", "org.rotortree.protocol..")
        .check(ProductClasses.ALL);
  }

  @Test
  void flowFiguresTakeFlowsAndNoTrees() {
    noClasses()
        .that()
        .resideInAnyPackage(inMetrics("flows", "format", "statistics"))
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(inMetrics("collect", "export", "report", "read"))
                .or(resideInAnyPackage("org.rotortree.topology.."))
                .or(belongToAnyOf(Result.class, Counts.class)))
        .check(ProductClasses.ALL);
  }

  @Test
  void onlyItsTraitsAskWhichEngineRuns() {
    noClasses()
        .that(not(belongToAnyOf(Engine.class, EngineTraits.class, Keys.class)))
        .and()
        .resideInAPackage("org.rotortree.emulator..")
        .should()
        .accessTargetWhere(targetOwner(equivalentTo(Engine.class)))
        .check(ProductClasses.ALL);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(ProductClasses.ALL);
  }

  private static String[] inMetrics(String... names) {
    return Stream.of(names)
        .map(name -> "org.rotortree.metrics.internal." + name)
        .toArray(String[]::new);
  }

  @Test
  void fabricsAndTreesKnowNothingOfEachOther() {
    noClasses()
        .that()
        .resideInAPackage("..internal.fabric..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..internal.tree..")
        .check(ProductClasses.ALL);
    noClasses()
        .that()
        .resideInAnyPackage("..internal.tree..", "..internal.sim..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..fabric..")
        .check(ProductClasses.ALL);
  }

  @Test
  void whatWeShipUsesOnlyWhatAPlugInCan() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "org.rotortree.protocol..",
            "org.rotortree.topology.fabric..",
            "org.rotortree.transport..",
            "org.rotortree.traffic.fabric..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.rotortree..internal..")
        .check(ProductClasses.ALL);
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    assertThat(
            sourcesOf(MODULES).stream()
                .filter(file -> !file.endsWith("package-info.java"))
                .collect(groupingBy(Path::getFileName))
                .values())
        .filteredOn(files -> files.size() > 1)
        .isEmpty();
  }

  @Test
  void everyPackageStatesItsJob() throws IOException {
    assertThat(
            sourcesOf(MODULES).stream()
                .map(file -> file.resolveSibling("package-info.java"))
                .distinct())
        .allSatisfy(info -> assertThat(info).content().contains("/**"));
  }

  @Test
  void atMostAQuarterOfTheCommandsImportsAreInternal() throws IOException {
    List<String> imports = new ArrayList<>();
    for (Path file : sourcesOf("cli")) {
      Files.readAllLines(file).stream()
          .filter(line -> line.matches("import (static )?org\\.rotortree\\.(?!cli\\.).*"))
          .forEach(imports::add);
    }
    assertThat(imports).isNotEmpty();
    assertThat(imports.stream().filter(ProductClasses::isInternal).sorted())
        .as("the internal ones of %d imports", imports.size())
        .hasSizeLessThanOrEqualTo(imports.size() / 4);
  }

  private static String[] inEmulator(String... names) {
    return Stream.of(names)
        .map(name -> "org.rotortree.emulator.internal." + name + "..")
        .toArray(String[]::new);
  }

  private static String[] packagesOf(String... modules) throws IOException {
    return sourcesOf(modules).stream()
        .map(file -> file.getParent().toString().replaceAll("[/\\\\]", "."))
        .map(folder -> folder.substring(folder.indexOf("org.rotortree")))
        .distinct()
        .toArray(String[]::new);
  }

  private static List<Path> sourcesOf(String... modules) throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : modules) {
      try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main/java"))) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    return sources;
  }
}
