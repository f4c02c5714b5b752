package org.rotortree.traffic.internal;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.ObjLongConsumer;
import org.rotortree.BadInputException;

/** Reads one label a line. */
public final class LabelList {
  private LabelList() {}

  public static void read(String file, InputStream in, ObjLongConsumer<String> labels)
      throws IOException {
    BufferedReader lines = new BufferedReader(Texts.decode(in));
    long number = 0;
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      number++;
      if (line.indexOf(0) >= 0) {
        throw new BadInputException(file + ":" + number + ": this is not a text file");
      }
      if (!line.isBlank() && !line.strip().startsWith("#")) {
        labels.accept(line.strip(), number);
      }
    }
  }
}
