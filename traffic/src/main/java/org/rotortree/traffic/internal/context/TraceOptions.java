package org.rotortree.traffic.internal.context;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.TraceFormat;
import org.rotortree.traffic.TraceTimeUnit;

/**
 * What a user says about a trace. Whatever is null or absent is detected.
 *
 * @param format a format's id, or {@link FormatIds#AUTO}
 * @param delimiter a space stands for any run of blanks
 * @param columns a name, a number from 1, or {@code none}
 * @param limit the most requests to read, or to sample from a matrix
 * @param plugIns the user's own formats
 */
public record TraceOptions(
    String format,
    Header header,
    @Nullable Character delimiter,
    Map<Role, String> columns,
    @Nullable TraceTimeUnit timeUnit,
    @Nullable Charset encoding,
    @Nullable String jsonPath,
    Missing missing,
    Detail detail,
    @Nullable Long limit,
    long seed,
    List<TraceFormat> plugIns,
    AsFlows flows) {

  /**
   * How rows become flows.
   *
   * @param noun what the user calls the rows
   * @param sizeUnitBytes what a plain size counts
   * @param replies whether a row's reply bytes are a flow the other way
   */
  public record AsFlows(String noun, @Nullable Long sizeUnitBytes, boolean replies) {
    public static final AsFlows DEFAULT = new AsFlows("requests", null, false);
  }

  public TraceOptions withPlugIns(List<TraceFormat> formats) {
    return new TraceOptions(
        format,
        header,
        delimiter,
        columns,
        timeUnit,
        encoding,
        jsonPath,
        missing,
        detail,
        limit,
        seed,
        List.copyOf(formats),
        flows);
  }

  public TraceOptions withoutHeader() {
    return new TraceOptions(
        format, Header.NO, delimiter, columns, timeUnit, encoding, jsonPath, missing, detail, limit,
        seed, plugIns, flows);
  }

  /** Reads the whole file, and detects all else. */
  public static TraceOptions of(String format, Detail detail) {
    return new TraceOptions(
        format,
        Header.AUTO,
        null,
        Map.of(),
        null,
        null,
        null,
        Missing.AUTO,
        detail,
        null,
        1,
        List.of(),
        AsFlows.DEFAULT);
  }

  /** Whether the format is left to detection. */
  public boolean detects() {
    return format.equals(FormatIds.AUTO);
  }

  /** What becomes of a pair with an unquoted NULL, NA or the like. */
  public enum Missing {
    /** Skips it, unless the file is evidently an export. */
    AUTO,
    SKIP,
    KEEP
  }

  /** Whether the first row names the columns. */
  public enum Header {
    AUTO,
    YES,
    NO
  }

  /** What a column holds. */
  public enum Role {
    SRC,
    DST,
    TIME,
    SIZE,
    WEIGHT,
    /** The bytes that came back. No option names this column. */
    REPLY;

    public String option() {
      return "--" + Names.of(this) + "-column";
    }
  }

  /** How much times and sizes matter. */
  public enum Detail {
    NONE,
    /** Sizes are kept and must be readable. Times are ignored. */
    SIZES,
    WHERE_READABLE,
    /** The trace need not have times or sizes, but those that it has must be readable. */
    WHERE_GIVEN,
    REQUIRED
  }
}
