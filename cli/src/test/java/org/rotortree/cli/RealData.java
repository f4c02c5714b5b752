package org.rotortree.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** The folder of real inputs, which is not part of the project. */
final class RealData {
  private RealData() {}

  /** Skips the calling test unless the build was given the folder. */
  static Path folder() {
    String folder = System.getProperty("rotortree.data", "");
    assumeTrue(!folder.isEmpty(), "real data needs -Drotortree.data=FOLDER");
    return Path.of(folder);
  }
}
