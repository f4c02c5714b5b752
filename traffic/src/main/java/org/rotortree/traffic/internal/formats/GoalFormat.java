package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceLine;
import org.rotortree.traffic.internal.RankProgram;
import org.rotortree.traffic.internal.RankProgram.Kind;
import org.rotortree.traffic.internal.RankProgram.Operation;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.InputViews;

/**
 * GOAL, as LogGOPSim's {@code txt2bin} reads it: for each rank, its sends, receives and
 * computations, and what each requires.
 */
final class GoalFormat {
  private static final int BYTES_PER_LINE = 300;
  private static final Pattern FRAME =
      Pattern.compile(
          "\\s*+(?:num_ranks\\s*+(?<ranks>\\d{1,9})\\b|rank\\s*+(?<rank>\\d{1,9})\\s*+\\{|})");
  private static final Pattern OPERATION =
      Pattern.compile(
          "(?:(?<label>[a-zA-Z]\\w*+)\\s*+:)?\\s*+(?:calc\\s*+(?<nanos>\\d{1,15})"
              + "|(?:send\\s*+(?<bytes>\\d{1,18})\\s*+b\\s*+to\\s*+(?<to>\\d{1,9})|recv\\s*+\\d++\\s*+b\\s*+from\\s*+(?<from>-1|\\d{1,9}))"
              + "(?:\\s*+tag\\s*+(?<tag>-1|\\d{1,18}))?)(?:\\s*+cpu\\s*+(?<cpu>\\d{1,9}))?(?:\\s*+nic\\s*+\\d++)?");
  private static final Pattern DEPENDENCY =
      Pattern.compile("([a-zA-Z]\\w*+)\\s++(i?)requires\\s*+([a-zA-Z]\\w*+)");

  private final ReadContext context;
  private final RankProgram program = new RankProgram();
  private final Map<String, Integer> labels = new HashMap<>();
  private final Set<Integer> seen = new HashSet<>();
  private int ranks;
  private long ranksLine;
  private int rank = -1;
  private boolean inComment;

  private GoalFormat(ReadContext context) {
    this.context = context;
  }

  static boolean matches(InputViews input) throws IOException {
    return input.sampledLines().stream()
        .limit(100)
        .anyMatch(
            line -> line.text().matches("\\s*(num_ranks\\s+\\d+|rank\\s+\\d+\\s*\\{)(\\s.*)?"));
  }

  static void parse(InputViews input, ReadContext context) throws IOException {
    context.hasNoColumns();
    GoalFormat file = new GoalFormat(context);
    long room = Runtime.getRuntime().maxMemory() / BYTES_PER_LINE;
    for (TraceLine line = input.nextLine(); line != null; line = input.nextLine()) {
      if (room-- == 0) {
        throw context.refuse(
            "a GOAL program is held in memory, and this one does not fit. Give Java more, as in JAVA_OPTS=-Xmx16g");
      }
      file.line(file.withoutComments(line.text()));
    }
    if (file.rank >= 0) {
      throw context.refuse("rank " + file.rank + " has no closing bracket; is the file truncated?");
    }
    if (file.seen.size() < file.ranks) {
      throw context.refuseCount(file.ranksLine, file.ranks, "ranks", file.seen.size());
    }
    file.emit();
  }

  private String withoutComments(String line) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < line.length() && (inComment || !line.startsWith("//", at)); at++) {
      if (line.startsWith(inComment ? "*/" : "/*", at)) {
        inComment = !inComment;
        at++;
      } else if (!inComment) {
        text.append(line.charAt(at));
      }
    }
    return text.toString();
  }

  private void line(String text) {
    Matcher frame = FRAME.matcher(text);
    while (frame.lookingAt()) {
      frame(frame.group("ranks"), frame.group("rank"));
      frame.region(frame.end(), text.length());
    }
    String rest = text.substring(frame.regionStart()).strip();
    Matcher operation = OPERATION.matcher(rest);
    Matcher dependency = DEPENDENCY.matcher(rest);
    if (rank >= 0 && operation.matches()) {
      operation(operation);
    } else if (rank >= 0 && dependency.matches()) {
      program.require(
          labelled(dependency.group(1)),
          labelled(dependency.group(3)),
          !dependency.group(2).isEmpty());
    } else if (!rest.isEmpty() && !rest.startsWith("#")) {
      throw context.refuse(
          Names.quote(rest)
              + (rank < 0
                  ? " is outside any rank's brackets"
                  : " is no GOAL statement, such as l1: send 8b to 1 tag 0, l2: recv 8b from 1, l3: calc 500 or l2 requires l1"));
    }
  }

  private void frame(@Nullable String count, @Nullable String opened) {
    if ((count == null && opened == null) != rank >= 0 || (count != null && ranks > 0)) {
      throw context.refuse("a GOAL file is num_ranks N, and then rank N { ... } for each rank");
    }
    labels.clear();
    rank = opened == null ? -1 : known(opened);
    if (count != null) {
      ranks = Integer.parseInt(count);
      ranksLine = context.line;
    } else if (opened != null && !seen.add(rank)) {
      throw context.refuse("rank " + rank + " comes twice");
    }
  }

  private int known(String number) {
    if (Integer.parseInt(number) >= ranks) {
      throw context.refuse(
          "there is no rank "
              + number
              + ", as num_ranks is "
              + (ranks == 0 ? "missing" : Integer.toString(ranks)));
    }
    return Integer.parseInt(number);
  }

  private void operation(Matcher parts) {
    long tag = Long.parseLong(Objects.requireNonNullElse(parts.group("tag"), "0"));
    int number =
        program.add(
            parts.group("nanos") != null
                ? new Operation(
                    Kind.COMPUTE,
                    rank,
                    Integer.parseInt(Objects.requireNonNullElse(parts.group("cpu"), "0")),
                    0,
                    1000 * Long.parseLong(parts.group("nanos")),
                    context.line)
                : parts.group("to") != null
                    ? new Operation(
                        Kind.SEND,
                        rank,
                        known(parts.group("to")),
                        tag,
                        Long.parseLong(parts.group("bytes")),
                        context.line)
                    : new Operation(
                        Kind.RECEIVE, rank, known(parts.group("from")), tag, 0, context.line));
    if (parts.group("label") != null && labels.putIfAbsent(parts.group("label"), number) != null) {
      context.note(
          "a label comes twice in one rank; it means its first operation, as in LogGOPSim");
    }
  }

  private int labelled(String label) {
    Integer number = labels.get(label);
    if (number == null) {
      throw context.refuse(
          "rank " + rank + " has no operation " + Names.quote(label) + " above this line");
    }
    return number;
  }

  private void emit() {
    List<Operation> sends = program.sends();
    context.line = 0;
    context.hasHosts(ranks);
    if (context.followsTies()) {
      program.rehearse(
          (line, cause) -> {
            throw context.refuseAt(line, cause);
          });
      if (Objects.requireNonNullElse(context.options.limit(), Long.MAX_VALUE) < sends.size()) {
        throw context.refuse(
            "its "
                + sends.size()
                + " sends are one job, which --flows cannot cut; end it with --duration");
      }
      context.program(program);
    } else if (context.needsTimes()) {
      throw context.refuse(
          "GOAL's sends have no time to replay; use --arrival-rate, or run it on a fabric");
    } else {
      context.note(
          "only its sends are read, in the file's order; a fabric without --load follows their dependencies");
    }
    for (Operation send : sends) {
      context.line = send.line();
      context.emit(
          Integer.toString(send.rank()), Integer.toString(send.peer()), null, send.amount());
    }
  }
}
