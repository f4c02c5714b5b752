package org.rotortree.traffic.internal.json;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.FormatIds;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.text.ColumnLayout;
import org.rotortree.traffic.internal.text.InputViews;
import org.rotortree.traffic.internal.text.LineReader;

/**
 * Finds the one array of requests in a JSON document, or takes each line of JSON Lines as a
 * request.
 */
public final class JsonTraceReader {
  static final int DEEPEST = 200;
  private static final int MOST_PATHS_NAMED = 6;
  private static final Pattern START =
      Pattern.compile(
          "(?s)(?:\\s++|//[^\\r\\n]*+|#[^\\r\\n]*+|```\\w*+|/\\*.*?\\*/){0,200}+(?=\\{|\\[(?!\\p{XDigit}*:))");
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(DEEPEST)
                  .maxStringLength(LineReader.LONGEST)
                  .build())
          .build();

  private final JsonTokens tokens;
  private final ColumnLayout layout;
  private final ReadContext context;
  private final List<String> candidates = new ArrayList<>();
  private @Nullable BadInputException firstProblem;

  private JsonTraceReader(JsonTokens tokens, ColumnLayout layout, ReadContext context) {
    this.layout = layout;
    this.tokens = tokens;
    this.context = context;
  }

  public static boolean startsJson(String head) {
    return START.matcher(head).lookingAt();
  }

  public static void read(InputViews input, ColumnLayout layout, ReadContext context)
      throws IOException {
    String told = context.options.format();
    boolean lines =
        told.equals(FormatIds.JSON_LINES)
            || (!told.equals(FormatIds.JSON) && severalValues(input.head()));
    try (JsonParser parser = FACTORY.createParser(input.text())) {
      try {
        JsonTraceReader trace = new JsonTraceReader(new JsonTokens(parser), layout, context);
        if (lines) {
          JsonRows.read(trace.tokens, layout, context);
        } else {
          trace.document();
        }
      } catch (JsonProcessingException e) {
        throw context.refuseAt(
            parser.currentLocation().getLineNr(),
            e instanceof StreamConstraintsException
                ? "JSON may be nested %s deep, with strings of %s characters and numbers of 1000 digits at most"
                    .formatted(DEEPEST, LineReader.LONGEST)
                : e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input")
                    ? "the JSON is truncated"
                    : "this is not valid JSON: "
                        + Names.printable(
                            e.getOriginalMessage().split(" \\(for |: enable `|\n", -1)[0])
                        + ". If it is no JSON at all, name its --format");
      }
    }
  }

  public static boolean severalValues(String head) throws IOException {
    try (JsonParser parser = FACTORY.createParser(head)) {
      parser.nextToken();
      parser.skipChildren();
      return parser.nextToken() != null;
    } catch (JsonProcessingException e) {
      return false;
    }
  }

  private void document() throws IOException {
    if (tokens.peek(0) == null) {
      return;
    }
    if (tokens.isRecord(0, context)) {
      if (layout.equals(ColumnLayout.UNKNOWN)) {
        context.format(FormatIds.JSON_LINES);
      }
      JsonRows.read(tokens, layout, context);
      return;
    }
    value("");
    if (tokens.peek(0) != null) {
      throw context.refuseAt(
          tokens.take().line(),
          "a second JSON value follows the first; for one request per line, add --format jsonl");
    }
    String wanted = context.options.jsonPath();
    String found = candidates.stream().map(Names::quote).collect(Collectors.joining(", "));
    if (wanted == null && candidates.size() > 1) {
      throw context.refuseFile(
          "this is ambiguous: several arrays could hold the requests; choose with --json-path among "
              + found);
    }
    if (firstProblem != null) {
      throw firstProblem;
    }
    if (wanted != null && !context.traits.containsKey("jsonPath")) {
      throw context.refuseFile(
          "--json-path: no array is at " + Names.quote(wanted) + ". Arrays: " + found);
    }
    if (candidates.isEmpty() && wanted == null) {
      throw context.refuseFile(
          "the JSON holds no array of requests; if its objects name destinations in their own way, add --dst-column");
    }
  }

  private void value(String path) throws IOException {
    JsonToken start = tokens.take().kind();
    if (start == JsonToken.START_OBJECT) {
      while (tokens.peek(0) != JsonToken.END_OBJECT) {
        value(path + "/" + tokens.take().text());
      }
      tokens.take();
    } else if (start == JsonToken.START_ARRAY) {
      String shown = path.isEmpty() ? "/" : path;
      String wanted = context.options.jsonPath();
      boolean named = wanted != null && (shown.equals(wanted) || shown.equals("/" + wanted));
      boolean leadsOn = wanted != null && wanted.startsWith(path + "/");
      // A matrix often has lists of its hosts' names beside it.
      boolean unfit =
          context.options.format().equals(FormatIds.MATRIX)
              && requireNonNull(tokens.peek(0)).isScalarValue();
      if (named || (!leadsOn && !unfit && tokens.startsRequests(context))) {
        candidate(shown, named || (wanted == null && candidates.isEmpty()));
      } else {
        for (int i = 0; tokens.peek(0) != JsonToken.END_ARRAY; i++) {
          value(path + "/" + i);
        }
        tokens.take();
      }
    }
  }

  /**
   * The document is read to its end whatever happens here, since a rival array is the first thing
   * to report.
   */
  private void candidate(String path, boolean chosen) throws IOException {
    int depth = tokens.depth();
    if (candidates.size() < MOST_PATHS_NAMED) {
      candidates.add(path);
    }
    if (chosen) {
      context.traits.put("jsonPath", path);
      try {
        JsonRows.read(tokens, layout, context);
      } catch (BadInputException e) {
        firstProblem = e;
      } catch (ReadContext.LimitReached e) {
        context.cutShort();
      }
    }
    while (tokens.depth() >= depth) {
      tokens.take();
    }
  }
}
