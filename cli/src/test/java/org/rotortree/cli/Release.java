package org.rotortree.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A released commit and the files that it wrote, as the script {@code write} among them shows. */
enum Release {
  FIRST("f0bd9a3"),
  SECOND("9f26b53"),
  THIRD("5d8408f");

  private final String commit;

  Release(String commit) {
    this.commit = commit;
  }

  Path file(String name) {
    return Path.of("src/test/resources/release-" + commit, name);
  }

  void copyTo(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(file(""))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(file("").relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @Override
  public String toString() {
    return commit;
  }
}
