package org.rotortree.cli;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.read.Texts;

/** Parses HOCON files, which may include other files but nothing else. */
final class Hocon
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int MOST_BYTES = 4 << 20;
  private static final int MOST_INCLUDES = 100;

  private final Path file;
  private final AtomicInteger includes;

  private Hocon(Path file, AtomicInteger includes) {
    this.file = file;
    this.includes = includes;
  }

  static ConfigObject read(Path file) {
    try {
      return new Hocon(file, new AtomicInteger()).parse().resolve().root();
    } catch (ConfigException e) {
      ConfigOrigin origin = e.origin();
      String message = String.valueOf(e.getMessage());
      throw new BadInputException(
          Names.printable(
              origin == null
                  ? file + ": " + message
                  : place(origin) + message.substring(origin.description().length())),
          e);
    } catch (StackOverflowError e) {
      throw new BadInputException(file + ": the file is nested too deeply", e);
    }
  }

  /** A text that ships with rotortree, as if it were this file. */
  static ConfigObject parse(String text, Path file) {
    return new Hocon(file, new AtomicInteger()).parse(text).resolve().root();
  }

  /** The file and line that a value came from. */
  static String place(ConfigOrigin origin) {
    return fileOf(origin) + (origin.lineNumber() > 0 ? ":" + origin.lineNumber() : "");
  }

  static String fileOf(ConfigOrigin origin) {
    return origin.withLineNumber(-1).description();
  }

  private Config parse() {
    StringWriter text = new StringWriter();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw new BadInputException(
            file + ": a scenario may have 4 MiB at most; if this is a trace, name it with --trace");
      }
      Texts.decode(new ByteArrayInputStream(bytes)).transferTo(text);
    } catch (IOException e) {
      throw Failures.cannot("read", file, e);
    }
    return parse(text.toString());
  }

  private Config parse(String text) {
    return ConfigFactory.parseString(
        text.replaceAll("\r\n?", "\n"),
        ConfigParseOptions.defaults()
            .setSyntax(ConfigSyntax.CONF)
            .setOriginDescription(file.toString())
            .setIncluder(this));
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (includes.incrementAndGet() > MOST_INCLUDES) {
      throw new BadInputException(
          file + ": more than " + MOST_INCLUDES + " includes; does a file include itself?");
    }
    Path other = file.resolveSibling(name);
    return new Hocon(
            Files.exists(other) || name.endsWith(".conf")
                ? other
                : file.resolveSibling(name + ".conf"),
            includes)
        .parse()
        .root();
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File other) {
    return include(context, other.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    throw onlyFiles();
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    throw onlyFiles();
  }

  private BadInputException onlyFiles() {
    return new BadInputException(
        file + ": only files can be included, as in: include \"links/opera.conf\"");
  }
}
