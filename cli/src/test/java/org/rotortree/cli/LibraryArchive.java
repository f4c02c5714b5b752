package org.rotortree.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An archive of the classes in jars, which halves the start of each JVM that a test runs. */
final class LibraryArchive {
  // An archive holds only jars that lead the class path.
  private static final String JARS = classPath(true);
  private static final String ALL = JARS + File.pathSeparator + classPath(false);
  private static final Path FOLDER =
      Path.of("target/library-archive-" + Runtime.version().feature()).toAbsolutePath();
  private static final Path ARCHIVE = FOLDER.resolve("classes.jsa");
  private static final Path CLASSES = FOLDER.resolve("classes");
  private static final Path SOURCES = FOLDER.resolve("sources");

  static {
    try {
      Files.createDirectories(FOLDER);
      // The forks of one build share it.
      try (FileChannel lock =
          FileChannel.open(
              FOLDER.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!Files.exists(CLASSES)) {
          listClasses();
        }
        String sources =
            Stream.of(JARS.split(File.pathSeparator))
                .map(jar -> jar + " " + new File(jar).lastModified())
                .collect(Collectors.joining("\n"));
        if (!Files.exists(SOURCES) || !Files.readString(SOURCES).equals(sources)) {
          java(
              "-Xshare:dump",
              "-XX:SharedClassListFile=" + CLASSES,
              "-XX:SharedArchiveFile=" + ARCHIVE,
              "-cp",
              JARS);
          Files.writeString(SOURCES, sources);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LibraryArchive() {}

  /**
   * Classes and resources in the folder come before the product's. A JVM that cannot use the
   * archive starts without it.
   */
  static List<String> options(Path folder) {
    boolean replaces = Files.exists(folder.resolve("org/rotortree"));
    return List.of(
        "-Xlog:disable",
        "-XX:SharedArchiveFile=" + ARCHIVE,
        "-cp",
        replaces ? folder + File.pathSeparator + ALL : ALL + File.pathSeparator + folder);
  }

  private static String classPath(boolean jars) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        // A JVM opens every jar as it starts, and no command needs these.
        .filter(
            entry ->
                !new File(entry)
                    .getName()
                    .matches("(selenium|opentelemetry|junit|jqwik|assertj|archunit|byte-buddy).*"))
        .filter(entry -> jars == entry.endsWith(".jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static void listClasses() throws IOException {
    java(
        "-XX:DumpLoadedClassList=loaded.%p",
        "-cp",
        ALL,
        Main.class.getName(),
        "run",
        "--workers=1",
        "--requests=10",
        "--out=run",
        "--overwrite");
    Set<String> classes = new LinkedHashSet<>();
    try (DirectoryStream<Path> lists = Files.newDirectoryStream(FOLDER, "loaded.*")) {
      for (Path list : lists) {
        Files.readAllLines(list).stream()
            .filter(line -> !line.startsWith("#"))
            .forEach(line -> classes.add(line.split(" id: ")[0]));
      }
    }
    Files.write(CLASSES, classes);
  }

  private static void java(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC"));
    command.addAll(List.of(arguments));
    Process process =
        new ProcessBuilder(command)
            .directory(FOLDER.toFile())
            .redirectErrorStream(true)
            .redirectOutput(FOLDER.resolve("log").toFile())
            .start();
    process.onExit().completeOnTimeout(process, 2, TimeUnit.MINUTES).join().destroyForcibly();
  }
}
