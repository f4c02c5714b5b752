package org.rotortree.traffic.internal.context;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.Ties;
import org.rotortree.traffic.TraceOutput;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.Transfer;
import org.rotortree.traffic.internal.RankProgram;
import org.rotortree.traffic.internal.RequestSink;
import org.rotortree.traffic.internal.context.TraceOptions.Detail;

/**
 * One pass over a file. Every format hands its requests here, so all get the same checks and
 * counts.
 */
public final class ReadContext implements TraceOutput {
  public static final String BLANK = "blank";
  public static final int LONGEST_LABEL = 1024;

  public final String file;
  public final TraceOptions options;
  public final Map<String, String> traits = new LinkedHashMap<>();
  public final Map<String, String> columns = new LinkedHashMap<>();
  public final List<String> notes = new ArrayList<>();

  /** The line that is being read, or 0 where lines mean nothing. */
  public long line;

  /** Whether the requests are drawn from a matrix. */
  public boolean sampled;

  /** Whether a source and a destination with one label are two hosts. */
  public boolean twoSided;

  /**
   * Whether a row that starts with a spreadsheet's error, such as #REF!, is refused and not taken
   * for a comment.
   */
  public boolean needsEveryRow;

  private static final int MOST_HELD = 100_000;

  private final RequestSink sink;
  private final long limit;
  private final Map<String, Long> skipped = new TreeMap<>();
  private final Set<String> noted = new HashSet<>();
  private @Nullable Throwable stop;
  private boolean hasSources;
  private Ties ties = Ties.NONE;
  private long taken;
  private long offered;
  private @Nullable TraceTimeUnit unit;
  private @Nullable BigDecimal origin;
  private BigDecimal earliest = BigDecimal.ZERO;
  private BigDecimal latest = BigDecimal.ZERO;

  private @Nullable OpenUnit openUnit;
  private final List<Runnable> held = new ArrayList<>();

  private record OpenUnit(TraceTimeUnit fine, TraceTimeUnit coarse, long limit) {}

  /** Ends a pass that has all the requests it wants. */
  public static final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1L;

    LimitReached() {
      super(null, null, false, false);
    }
  }

  public ReadContext(String file, TraceOptions options, RequestSink sink) {
    this.file = file;
    this.options = options;
    this.sink = sink;
    limit = Objects.requireNonNullElse(options.limit(), Long.MAX_VALUE);
  }

  public void format(String name) {
    traits.put("format", name);
  }

  @Override
  public void note(String note) {
    if (noted.add(note)) {
      notes.add(line == 0 ? note : "line " + line + ": " + note);
    }
  }

  /** The format is no table. */
  public void hasNoColumns() {
    if (!options.columns().isEmpty()) {
      notes.add("this format has no columns, so the column options are ignored");
    }
  }

  public boolean wantsTimes() {
    return options.detail() == Detail.WHERE_READABLE || usesTimes();
  }

  /** Whether a time that the file has, and that cannot be used, is a fault. */
  private boolean usesTimes() {
    return options.detail() == Detail.WHERE_GIVEN || needsTimes();
  }

  public boolean wantsSizes() {
    return options.detail() != Detail.NONE;
  }

  @Override
  public boolean needsTimes() {
    return options.detail() == Detail.REQUIRED;
  }

  @Override
  public void timesIn(TraceTimeUnit implied) {
    timesPerhapsIn(implied);
  }

  /** The requests have times, in the unit that the file implies, if it does. */
  public void timesPerhapsIn(@Nullable TraceTimeUnit implied) {
    unit = options.timeUnit() != null ? options.timeUnit() : implied;
    if (unit == null && usesTimes()) {
      throw refuseFile(
          "the file does not say what unit its times are in; add --time-unit s, ms, us, ns or ps");
    }
    traits.put("timeUnit", unit == null ? "unknown" : Names.of(unit));
  }

  @Override
  public void timesInEither(TraceTimeUnit fine, TraceTimeUnit coarse, long below) {
    timesIn(fine);
    openUnit =
        options.timeUnit() == null && wantsTimes() ? new OpenUnit(fine, coarse, below) : null;
  }

  /** Hands over the transfers that waited for their unit, as no large time has come. */
  public void releaseHeld() {
    if (openUnit != null && !held.isEmpty()) {
      settle(openUnit.coarse(), "they are below " + openUnit.limit());
    }
  }

  private void settle(TraceTimeUnit guess, String reason) {
    timesGuessedIn(guess, reason);
    openUnit = null;
    held.forEach(Runnable::run);
    held.clear();
  }

  /** The unit of the times is a guess, for this reason, unless the user has named one. */
  public void timesGuessedIn(TraceTimeUnit guess, String reason) {
    timesIn(guess);
    if (options.timeUnit() == null && wantsTimes()) {
      notes.add(
          "times are taken to be in %s, as %s; --time-unit overrules that"
              .formatted(Names.of(guess), reason));
    }
  }

  /** The requests have times that are seconds beyond doubt. */
  public void timesInSeconds() {
    if (options.timeUnit() != null && options.timeUnit() != TraceTimeUnit.S) {
      throw refuseFile("its times carry their own unit; leave out --time-unit");
    }
    timesIn(TraceTimeUnit.S);
  }

  @Override
  public void emit(Transfer transfer) {
    BigDecimal time = null;
    if (transfer.timePicos().isPresent() && wantsTimes()) {
      if (unit == null) {
        timesInSeconds();
      }
      time =
          BigDecimal.valueOf(transfer.timePicos().getAsLong(), digitsToPicos(requireNonNull(unit)));
    }
    emit(transfer.source(), transfer.destination(), time, transfer.bytes().orElse(NO_SIZE));
  }

  @Override
  public void emit(String source, String destination, @Nullable BigDecimal time, long bytes) {
    if (destination.isEmpty() || (bytes < 0 && bytes != NO_SIZE)) {
      throw refuse("a transfer needs a destination, and a size that is not negative");
    }
    if (offered > 0 && hasSources == source.isEmpty()) {
      throw refuse("either every transfer of a trace has a source, or none has");
    }
    hasSources = !source.isEmpty();
    if (time != null && wantsTimes() && !traits.containsKey("timeUnit")) {
      timesPerhapsIn(null);
    }
    long unitBytes = Objects.requireNonNullElse(options.flows().sizeUnitBytes(), 1L);
    if (bytes > Long.MAX_VALUE / unitBytes) {
      throw refuse("this size is too large; is --size-unit right?");
    }
    long size = bytes == NO_SIZE ? bytes : bytes * unitBytes;
    double value = time == null ? 0 : time.doubleValue();
    // A time of 0 is the same in any unit.
    if (openUnit == null || (value == 0 && held.isEmpty())) {
      request(source, destination, wantsTimes() ? time : null, size);
      return;
    }
    long at = line;
    Ties own = ties;
    ties = Ties.NONE;
    held.add(
        () -> {
          line = at;
          ties = own;
          request(source, destination, time, size);
        });
    if (value >= openUnit.limit()) {
      settle(openUnit.fine(), "one is " + openUnit.limit() + " or more");
    } else if (held.size() == MOST_HELD) {
      releaseHeld();
    }
  }

  /** Like {@link #emit}, for a built-in format that has made those checks. */
  public void request(String source, String destination, @Nullable BigDecimal time, long bytes) {
    if (source.length() > LONGEST_LABEL || destination.length() > LONGEST_LABEL) {
      throw refuse("a label may have " + LONGEST_LABEL + " characters at most");
    }
    Ties own = ties;
    ties = Ties.NONE;
    if (source.equals(destination) && !twoSided) {
      skip("self-loop");
      return;
    }
    rethrowStop();
    offered++;
    long picos = picos(time);
    try {
      RequestSink.TieSink tied = sink.ties();
      if (tied != null) {
        tied.tie(own);
      }
      if (sink.add(source, destination, picos, bytes) && ++taken == limit) {
        throw new LimitReached();
      }
    } catch (RequestSink.Refusal e) {
      stop = refuse(String.valueOf(e.getMessage()));
      rethrowStop();
    } catch (RuntimeException | Error e) {
      stop = e;
      throw e;
    }
  }

  @Override
  public boolean followsTies() {
    return sink.ties() != null;
  }

  @Override
  public void tie(Ties next) {
    ties = next;
  }

  @Override
  public void trigger(String name, long ends) {
    Optional.ofNullable(sink.ties()).ifPresent(tied -> tied.trigger(name, ends));
  }

  /** The transfers that follow are this program's sends. */
  public void program(RankProgram program) {
    Optional.ofNullable(sink.ties()).ifPresent(tied -> tied.program(program));
  }

  public boolean feedsFabric() {
    return sink.endpoints() != null;
  }

  @Override
  public void hasHosts(long count) {
    Optional.ofNullable(sink.endpoints()).ifPresent(fabric -> fabric.declare(false, count));
  }

  @Override
  public void hasRacks(long count) {
    Optional.ofNullable(sink.endpoints()).ifPresent(fabric -> fabric.declare(true, count));
    twoSided |= feedsFabric();
  }

  /** Throws again what the sink or the limit threw. It is no format's fault, nor one's to catch. */
  public void rethrowStop() {
    if (stop instanceof RuntimeException exception) {
      throw exception;
    }
    if (stop instanceof Error error) {
      throw error;
    }
  }

  private static int digitsToPicos(TraceTimeUnit unit) {
    return 3 * TraceTimeUnit.PS.compareTo(unit);
  }

  private long picos(@Nullable BigDecimal time) {
    if (time == null) {
      if (options.detail() == Detail.REQUIRED) {
        throw refuse(
            "this request has no time to replay; name the column with --time-column, or use --arrival-rate");
      }
      return RequestSink.UNKNOWN;
    }
    origin = origin == null ? time : origin;
    BigDecimal since = time.subtract(origin);
    earliest = earliest.min(since);
    latest = latest.max(since);
    Long picos = wholePicos(since);
    if (picos != null) {
      return picos;
    }
    if (usesTimes()) {
      throw refuse("this time is more than 53 days from the first; is --time-unit right?");
    }
    if (unit != null) {
      note("times more than 53 days from the first are left out");
    }
    return RequestSink.UNKNOWN;
  }

  /** A time or size cannot be read, which matters only to a run that uses it. */
  public void unreadable(String what, String text) {
    if (usesTimes() || options.detail() == Detail.SIZES) {
      throw refuse(Names.quote(text) + " is not " + what);
    }
    if (notes.stream().noneMatch(note -> note.contains(what))) {
      notes.add(
          "line %s: %s is not %s; such values are left out"
              .formatted(line, Names.quote(text), what));
    }
  }

  public void cutShort() {
    if (!sampled) {
      notes.add("only the first " + limit + " " + options.flows().noun() + " are read");
    }
  }

  @Override
  public void skip(String reason) {
    skipped.merge(reason, 1L, Long::sum);
  }

  @Override
  public BadInputException refuse(String reason) {
    return line == 0
        ? refuseFile(reason)
        : new BadInputException(file + ":" + line + ": " + reason);
  }

  @Override
  public BadInputException refuseAt(long at, String reason) {
    line = at;
    return refuse(reason);
  }

  public BadInputException refuseCount(long at, long announced, String what, long found) {
    return refuseAt(
        at,
        "this line announces "
            + announced
            + " "
            + what
            + ", and "
            + found
            + " follow"
            + (found < announced ? "; is the file truncated?" : ""));
  }

  @Override
  public String quote(String text) {
    return Names.quote(text);
  }

  public BadInputException refuseFile(String reason) {
    return new BadInputException(file + ": " + reason);
  }

  /** Refuses a file that gave nothing. */
  public TraceFacts finish(String sha256) {
    BigDecimal span = latest.subtract(earliest);
    TraceFacts facts =
        new TraceFacts(
            traits,
            columns,
            skipped,
            notes,
            origin == null
                ? null
                : unit == null ? span : span.movePointLeft(12 - digitsToPicos(unit)),
            unit != null,
            sampled,
            sha256,
            origin == null ? null : wholePicos(origin));
    if (offered == 0) {
      String what =
          "pcap".equals(traits.get("format"))
              ? "the capture holds no IP packets between two hosts"
              : traits.containsKey("header")
                  ? "the file holds no requests"
                  : "the file is empty, or holds no requests";
      throw refuseFile(
          what
              + facts.remarks().stream()
                  .map(remark -> "; " + remark)
                  .collect(Collectors.joining()));
    }
    return facts;
  }

  /** Null if the unit is unknown, or the time is beyond 53 days. */
  private @Nullable Long wholePicos(BigDecimal time) {
    if (unit == null) {
      return null;
    }
    BigDecimal picos = time.movePointRight(digitsToPicos(unit)).setScale(0, RoundingMode.HALF_EVEN);
    return picos.unscaledValue().bitLength() < Long.SIZE - 1 ? picos.longValue() : null;
  }
}
