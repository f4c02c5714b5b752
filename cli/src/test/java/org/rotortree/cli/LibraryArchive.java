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

/** An archive of the libraries' classes, which halves the start of each JVM that a test runs. */
final class LibraryArchive {
  private static final Path FOLDER =
      Path.of("target/library-archive-" + Runtime.version().feature()).toAbsolutePath();
  private static final Path ARCHIVE = FOLDER.resolve("classes.jsa");
  // An archive holds only jars that lead the class path.
  private static final String LIBRARIES = classPath(true);
  private static final String PRODUCT = classPath(false);

  static {
    try {
      Files.createDirectories(FOLDER);
      // The forks of one build share it.
      try (FileChannel lock =
          FileChannel.open(
              FOLDER.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (!Files.exists(ARCHIVE)) {
          make();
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
    return List.of(
        "-Xlog:disable",
        "-XX:SharedArchiveFile=" + ARCHIVE,
        "-cp",
        String.join(File.pathSeparator, LIBRARIES, folder.toString(), PRODUCT));
  }

  private static String classPath(boolean libraries) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        // A JVM opens every jar as it starts, and no command needs these.
        .filter(
            entry ->
                !new File(entry)
                    .getName()
                    .matches("(selenium|opentelemetry|junit|jqwik|assertj|archunit|byte-buddy).*"))
        .filter(entry -> libraries == new File(entry).getName().matches("(?!rotortree).*\\.jar"))
        .collect(Collectors.joining(File.pathSeparator));
  }

  private static void make() throws IOException {
    java(
        "-XX:DumpLoadedClassList=loaded.%p",
        "-cp",
        LIBRARIES + File.pathSeparator + PRODUCT,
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
            .filter(line -> !line.startsWith("#") && !line.contains("org/rotortree"))
            .forEach(line -> classes.add(line.split(" id: ")[0]));
      }
    }
    java(
        "-Xshare:dump",
        "-XX:SharedClassListFile=" + Files.write(FOLDER.resolve("classes"), classes),
        "-XX:SharedArchiveFile=" + ARCHIVE,
        "-cp",
        LIBRARIES);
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
