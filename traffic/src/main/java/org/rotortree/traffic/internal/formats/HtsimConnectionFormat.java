package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.Ties;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.TraceInput;
import org.rotortree.traffic.TraceLine;
import org.rotortree.traffic.TraceOutput;
import org.rotortree.traffic.TraceTimeUnit;

/**
 * htsim's connection matrix: counts such as {@code Nodes 8}, then flows such as {@code 0->3 start 0
 * size 9000} with their keys in any order, among triggers and link failures.
 */
final class HtsimConnectionFormat implements TraceFormat {
  private static final Pattern COUNT =
      Pattern.compile("(?i)(Nodes|Connections|Triggers|Failures)\\s+(\\d{1,18})");
  private static final Pattern FLOW = Pattern.compile("(\\d+)\\s*->\\s*(\\d+)(?:\\s+(.*))?");
  private static final String TRIGGERED = "flows that a trigger starts have no time";

  @Override
  public String id() {
    return "htsim-cm";
  }

  @Override
  public boolean recognises(TraceInput input) throws IOException {
    String first = input.content(0);
    String second = input.content(1);
    return COUNT.matcher(first).matches()
        ? second.matches("(?i)Connections\\s+\\d+|\\d+\\s*->.*")
            || (COUNT.matcher(second).matches() && !first.regionMatches(0, second, 0, 5))
        : FLOW.matcher(first).matches() && first.matches(".*\\s(start|trigger)\\s.*");
  }

  @Override
  public void read(TraceInput input, TraceOutput output) throws IOException {
    // htsim counts in ps, and several of its forks in µs.
    output.timesInEither(TraceTimeUnit.PS, TraceTimeUnit.US, 100_000);
    long announced = -1;
    long announcedAt = 0;
    long flows = 0;
    for (TraceLine line = input.nextContent(); line != null; line = input.nextContent()) {
      String text = line.text().strip();
      Matcher flow = FLOW.matcher(text);
      Matcher count = COUNT.matcher(text);
      if (flow.matches()) {
        flows++;
        flow(flow, line.words(), input, output);
      } else if (count.matches()) {
        if (count.group(1).equalsIgnoreCase("Connections")) {
          announced = Long.parseLong(count.group(2));
          announcedAt = line.number();
        } else if (count.group(1).equalsIgnoreCase("Nodes")) {
          output.hasHosts(Long.parseLong(count.group(2)));
        }
      } else if (text.matches("trigger\\s.*") && output.followsTies()) {
        trigger(line.words(), input, output);
      } else if (text.matches("(trigger|failure)\\s.*")) {
        output.skip(text.startsWith("t") ? "trigger" : "link failure");
      } else {
        throw output.refuse(
            output.quote(text) + " is no count, flow, trigger or failure of a connection matrix");
      }
    }
    if (announced >= 0 && announced != flows) {
      throw output.refuseAt(
          announcedAt,
          "this line announces "
              + announced
              + " connections, and "
              + flows
              + " follow"
              + (flows < announced ? "; is the file truncated?" : ""));
    }
  }

  private static void flow(Matcher flow, List<String> words, TraceInput input, TraceOutput output) {
    BigDecimal start = value("start", words, input, output);
    BigDecimal size = value("size", words, input, output);
    if (size != null && size.signum() == 0) {
      output.note(
          "size 0 is a flow without end in htsim; here it has no size, so give one with --payload");
      size = null;
    }
    output.tie(
        new Ties(
            "",
            name("trigger", words, input, output),
            names("recv_done_trigger", words, input, output),
            names("send_done_trigger", words, input, output)));
    if (words.contains("trigger") && output.followsTies()) {
      start = null;
    } else if (words.contains("trigger")) {
      if (output.needsTimes()) {
        throw output.refuse(TRIGGERED + " to replay; use --arrival-rate, or leave out --arrivals");
      }
      output.note(TRIGGERED + "; they keep their place in the file");
      start = null;
    } else if (start == null) {
      throw output.refuse("this flow has neither a start nor a trigger; is the file truncated?");
    }
    output.emit(
        flow.group(1), flow.group(2), start, size == null ? TraceOutput.NO_SIZE : size.longValue());
  }

  private static void trigger(List<String> words, TraceInput input, TraceOutput output) {
    BigDecimal count = value("count", words, input, output);
    boolean barrier = words.contains("barrier") && count != null && count.longValue() > 0;
    if (!words.contains("id")
        || !(barrier || words.contains("oneshot") || words.contains("multishot"))) {
      throw output.refuse("a trigger needs an id, and oneshot, multishot, or barrier with a count");
    }
    output.trigger(
        name("id", words, input, output),
        count != null && barrier ? count.longValue() : words.contains("oneshot") ? 1 : 0);
  }

  private static List<String> names(
      String key, List<String> words, TraceInput input, TraceOutput output) {
    return Stream.of(name(key, words, input, output)).filter(name -> !name.isEmpty()).toList();
  }

  /** A trigger's number; empty if the key is not there, or triggers are not followed. */
  private static String name(String key, List<String> words, TraceInput input, TraceOutput output) {
    BigDecimal number = output.followsTies() ? value(key, words, input, output) : null;
    return number == null ? "" : number.toPlainString();
  }

  /** Forks add keys, and not all keys take a value, so each is looked up by its name. */
  private static @Nullable BigDecimal value(
      String key, List<String> words, TraceInput input, TraceOutput output) {
    int at = words.indexOf(key);
    if (at < 0) {
      return null;
    }
    String text = at + 1 < words.size() ? words.get(at + 1) : "";
    BigDecimal value = input.number(text);
    if (value == null || value.signum() < 0 || value.doubleValue() > 1e18) {
      throw output.refuse(key + " needs a number from 0 to 1e18, not " + output.quote(text));
    }
    return value;
  }
}
