package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import org.rotortree.traffic.Ties;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.TraceInput;
import org.rotortree.traffic.TraceLine;
import org.rotortree.traffic.TraceOutput;
import org.rotortree.traffic.TraceTimeUnit;

/**
 * The coflow benchmark: {@code ports coflows}, which may be missing, then {@code id ms M mappers...
 * R rack:MB...} on each line.
 */
final class CoflowFormat implements TraceFormat {
  private static final String SHAPE =
      "a coflow is: id, time in ms, M, M mappers, R, and R of rack:MB";
  private static final String COUNTS = "\\s*\\d{1,18}\\s+\\d{1,18}\\s*";
  private static final double MEGABYTE = 1 << 20;

  @Override
  public String id() {
    return "coflow";
  }

  @Override
  public boolean recognises(TraceInput input) throws IOException {
    String line = input.content(input.content(0).matches(COUNTS) ? 1 : 0);
    return line.split("\\s+", -1).length >= 6
        && (input.content(0).matches(COUNTS)
            ? line.contains(":")
            : line.matches("\\S++\\s++[\\d.]++\\s++\\d++\\s[^:]++:[\\d.eE+-]++(\\s.*)?"));
  }

  private static String[] words(TraceLine line) {
    return line.text().strip().split("\\s+", -1);
  }

  @Override
  public void read(TraceInput input, TraceOutput output) throws IOException {
    output.timesIn(TraceTimeUnit.MS);
    TraceLine first = input.nextContent();
    if (first == null) {
      return;
    }
    boolean counted = first.text().matches(COUNTS);
    output.hasRacks(counted ? Long.parseLong(words(first)[0]) : 0);
    long coflows = 0;
    for (TraceLine line = counted ? input.nextContent() : first;
        line != null;
        line = input.nextContent(), coflows++) {
      coflow(words(line), input, output);
    }
    if (counted && coflows != Long.parseLong(words(first)[1])) {
      throw output.refuseAt(
          first.number(),
          "this line announces %s coflows, and %s follow; is the file truncated?"
              .formatted(words(first)[1], coflows));
    }
  }

  /** Each mapper sends each reducer an equal share of what that reducer receives. */
  private static void coflow(String[] words, TraceInput input, TraceOutput output) {
    int mappers = count(words, 2, output);
    int reducers = count(words, 3 + mappers, output);
    BigDecimal time = input.number(words[1]);
    if (time == null || words.length != 4 + mappers + reducers) {
      throw output.refuse(SHAPE);
    }
    if (mappers == 0 || reducers == 0) {
      output.skip("coflow without flows");
    }
    String[] racks = new String[reducers];
    long[] bytes = new long[reducers];
    for (int i = 0; i < reducers; i++) {
      String[] parts = words[4 + mappers + i].split(":", -1);
      BigDecimal size = parts.length == 2 && !parts[0].isEmpty() ? input.number(parts[1]) : null;
      if (size == null || size.signum() < 0 || size.doubleValue() > 1e11) {
        throw output.refuse(SHAPE);
      }
      racks[i] = rack(parts[0]);
      bytes[i] = Math.round(size.doubleValue() * MEGABYTE / mappers);
    }
    for (int mapper = 0; mapper < mappers; mapper++) {
      for (int i = 0; i < reducers; i++) {
        output.tie(new Ties("coflow " + words[0], "", List.of()));
        output.emit(rack(words[3 + mapper]), racks[i], time, bytes[i]);
      }
    }
  }

  private static String rack(String word) {
    return word.endsWith(".0") && word.matches("\\d+\\.0")
        ? word.substring(0, word.length() - 2)
        : word;
  }

  private static int count(String[] words, int at, TraceOutput output) {
    if (at >= words.length || !words[at].matches("\\d{1,7}")) {
      throw output.refuse(SHAPE);
    }
    return Integer.parseInt(words[at]);
  }
}
