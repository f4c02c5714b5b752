package org.rotortree.cli;

import java.nio.file.Path;
import org.rotortree.emulator.internal.settings.Setting;

/**
 * The settings that say where results go. They do not change a result, so a run folder omits them.
 */
final class OutputKeys {
  static final Setting<Boolean> JSON =
      Setting.toggle("json", "Print one JSON object, and nothing else, on standard output.");
  static final Setting<Path> OUT =
      Setting.path("out", "DIR", "Write the results into this folder.");
  static final Setting<Boolean> OVERWRITE =
      Setting.toggle("overwrite", "Replace results that the folder already holds.");

  private OutputKeys() {}
}
