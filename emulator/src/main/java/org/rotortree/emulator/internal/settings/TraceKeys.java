package org.rotortree.emulator.internal.settings;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.TraceTimeUnit;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadTrace;
import org.rotortree.traffic.internal.context.TraceOptions;
import org.rotortree.traffic.internal.context.TraceOptions.Role;
import org.rotortree.traffic.internal.formats.TraceFormats;

/** The settings that say how to read a trace. */
public final class TraceKeys {
  public static final Setting<String> FORMAT =
      Setting.<String>value(
              "format",
              "NAME",
              FormatIds.AUTO,
              text -> text,
              Keys.choices("trace's format", TraceFormats.names()) + ".")
          .offering(TraceFormats.names());
  public static final Setting<String> SOURCE =
      Setting.value(
          "source",
          "ID|busiest|merged",
          null,
          text -> text,
          "Run one tree in place of one per source: this source's, the busiest source's, or one for all sources merged.");
  public static final Setting<Boolean> SIZES =
      Setting.toggle(
          "trace-sizes",
          "Take payloads from the trace's sizes, even if its times are not replayed.");
  private static final Setting<Boolean> REPLIES =
      Setting.toggle(
          "replies",
          "Add the reply bytes of Zeek's and nfdump's rows as flows in the opposite direction.");
  public static final Setting<String> SHA256 =
      Setting.value(
          "trace-sha256",
          "HEX",
          null,
          text -> text,
          "Refuse a trace whose bytes have another SHA-256 digest.");

  private static final Setting<TraceOptions.Header> HEADER =
      Setting.value(
          "header",
          "auto|yes|no",
          "auto",
          text ->
              text.equals("auto")
                  ? TraceOptions.Header.AUTO
                  : Values.truth(text) ? TraceOptions.Header.YES : TraceOptions.Header.NO,
          "Whether the first row names the columns.");
  private static final Setting<Character> DELIMITER =
      Setting.value(
          "delimiter",
          "NAME",
          null,
          TraceKeys::delimiter,
          "What separates the columns: comma, semicolon, tab, space, or any one character.");
  private static final Map<Role, Setting<String>> COLUMNS =
      new EnumMap<>(
          Map.of(
              Role.SRC,
              column(Role.SRC, "sources"),
              Role.DST,
              column(Role.DST, "destinations"),
              Role.TIME,
              column(Role.TIME, "times"),
              Role.SIZE,
              column(Role.SIZE, "sizes in bytes"),
              Role.WEIGHT,
              column(Role.WEIGHT, "a matrix's probabilities")));
  private static final Setting<TraceTimeUnit> TIME_UNIT =
      Setting.choice("time-unit", TraceTimeUnit.values(), null, "The unit of the trace's times");
  private static final Setting<TraceOptions.Missing> MISSING =
      Setting.choice(
          "missing",
          TraceOptions.Missing.values(),
          TraceOptions.Missing.AUTO,
          "What to do with rows whose source or destination is an unquoted NULL, NA or the like");
  private static final Setting<Charset> ENCODING =
      Setting.value(
          "encoding",
          "NAME",
          null,
          TraceKeys::charset,
          "The text's encoding, as in GBK or windows-1251.");
  private static final Setting<String> JSON_PATH =
      Setting.value(
          "json-path",
          "PATH",
          null,
          text -> text,
          "The JSON array that holds the requests, as in /data/trace.");

  /** All that applies only to a trace, but for its name. */
  public static final List<Setting<?>> ALL =
      Stream.<List<? extends Setting<?>>>of(
              List.of(FORMAT, SOURCE, HEADER, DELIMITER),
              List.copyOf(COLUMNS.values()),
              List.of(TIME_UNIT, MISSING, ENCODING, JSON_PATH, SIZES, REPLIES, SHA256))
          .<Setting<?>>flatMap(List::stream)
          .toList();

  private TraceKeys() {}

  private static Setting<String> column(Role role, String what) {
    return Setting.value(
        role.option().substring(2),
        "COLUMN",
        null,
        text -> text,
        "The column of " + what + ": its name, its number from 1, or none.");
  }

  private static char delimiter(String text) {
    Character named =
        Map.of("comma", ',', "semicolon", ';', "tab", '\t', "\\t", '\t', "space", ' ').get(text);
    if (named == null && (text.length() != 1 || "\"\r\n".contains(text))) {
      throw new BadInputException(
          "must be comma, semicolon, tab, space or one character, not " + Names.quote(text));
    }
    return named == null ? text.charAt(0) : named;
  }

  private static Charset charset(String text) {
    try {
      return Charset.forName(text);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "unknown encoding "
              + Names.quote(text)
              + "; try UTF-8, UTF-16, windows-1252, GBK or Shift_JIS",
          e);
    }
  }

  public static TraceOptions options(
      Settings settings, TraceOptions.Detail detail, List<TraceFormat> plugIns) {
    List<String> ids =
        Stream.concat(TraceFormats.names().stream(), plugIns.stream().map(TraceFormat::id))
            .toList();
    Map<Role, String> columns = new EnumMap<>(Role.class);
    COLUMNS.forEach(
        (role, setting) -> settings.find(setting).ifPresent(text -> columns.put(role, text)));
    return new TraceOptions(
        settings.blaming(FORMAT, () -> Names.find("format", settings.get(FORMAT), ids, id -> id)),
        settings.get(HEADER),
        settings.find(DELIMITER).orElse(null),
        columns,
        settings.find(TIME_UNIT).orElse(null),
        settings.find(ENCODING).orElse(null),
        settings.find(JSON_PATH).orElse(null),
        settings.get(MISSING),
        detail,
        FlowKeys.rows(settings).orElse(null),
        settings.get(Keys.SEED),
        plugIns,
        new TraceOptions.AsFlows(
            detail == TraceOptions.Detail.WHERE_GIVEN
                    || settings.has(FlowKeys.FLOWS)
                    || FlowKeys.wanted(settings)
                ? "flows"
                : "requests",
            settings.has(FlowKeys.SIZES) ? null : settings.find(FlowKeys.SIZE_UNIT).orElse(null),
            settings.get(REPLIES)));
  }

  /** Refuses a trace that has another digest than the settings give. */
  public static void requireUnchanged(Settings settings, ReadTrace trace) {
    if (settings.has(SHA256) && !settings.get(SHA256).equalsIgnoreCase(trace.sha256())) {
      throw settings.refuse(
          SHA256,
          trace.origin().name()
              + " has changed since this digest was taken; remove the setting to run it anyway");
    }
  }
}
