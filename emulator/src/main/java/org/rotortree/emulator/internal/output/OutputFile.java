package org.rotortree.emulator.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.rotortree.internal.Failures;

/** A single file that the user named as an output. */
public final class OutputFile {
  private static final int MOST_LINKS = 40;

  private final Draft draft;

  private OutputFile(Draft draft) {
    this.draft = draft;
  }

  /** A link is followed, so the file behind it is the one that gets replaced. */
  public static OutputFile claim(Outputs outputs, Path name) {
    boolean descriptor = name.toAbsolutePath().toString().matches("/dev/(std...|fd/.*)|/proc/.*");
    boolean special = Files.exists(name) && !Files.isRegularFile(name) && !Files.isDirectory(name);
    if (special || (descriptor && outputs.inputs().roleOf(name).isEmpty())) {
      return new OutputFile(outputs.add(Draft.inPlace(name)));
    }
    Path file = name;
    try {
      for (int links = 0; Files.isSymbolicLink(file) && links < MOST_LINKS; links++) {
        file = file.resolveSibling(Files.readSymbolicLink(file));
      }
    } catch (IOException e) {
      throw Failures.cannot("write", name, e);
    }
    outputs.claim(file);
    return new OutputFile(outputs.add(Draft.beside(file)));
  }

  /** Writes one file, which appears whole or not at all. */
  public static void save(Path name, InputFiles inputs, boolean overwrite, TextContent content) {
    try (Outputs outputs = new Outputs(inputs, overwrite)) {
      OutputFile file = claim(outputs, name);
      outputs.requireConsent();
      file.draft().write(content);
      outputs.commit();
    }
  }

  public Draft draft() {
    Draft.clearAbandoned(draft.target().toAbsolutePath().resolveSibling("."));
    return draft;
  }

  public Path path() {
    return draft.target();
  }

  /** For unfinished work: takes a free name if the file exists, and says whether it did. */
  public boolean spareOld() {
    Path file = draft.target();
    boolean taken = draft.needsRenaming() && Files.exists(file);
    if (taken) {
      draft.retarget(freeName(file.resolveSibling(file.getFileName() + ".partial")));
    }
    return taken;
  }

  static Path freeName(Path wanted) {
    Path name = wanted;
    for (int n = 2; Files.exists(name, LinkOption.NOFOLLOW_LINKS); n++) {
      name = wanted.resolveSibling(wanted.getFileName() + "-" + n);
    }
    return name;
  }
}
