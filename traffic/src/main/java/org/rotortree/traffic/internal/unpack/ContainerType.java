package org.rotortree.traffic.internal.unpack;

import java.io.BufferedInputStream;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;

/** The compressions and archives that are read, each with its first bytes in hexadecimal. */
enum ContainerType {
  GZIP("1f8b"),
  ZSTD("28b52ffd"),
  XZ("fd377a585a"),
  BZIP2("425a683[1-9](314159|177245)"),
  LZ4("04224d18"),
  ZIP("504b(0304|0506)"),
  TAR(".{514}7573746172(00|202000)");

  private final Pattern start;

  ContainerType(String start) {
    this.start = Pattern.compile(start);
  }

  static @Nullable ContainerType of(byte[] head) {
    // The oldest tar format has a checksum but no magic number.
    return TarContent.isHeader(head)
        ? TAR
        : Arrays.stream(values()).filter(kind -> kind.starts(head)).findFirst().orElse(null);
  }

  boolean starts(byte[] head) {
    return start.matcher(HexFormat.of().formatHex(head)).lookingAt();
  }

  /** Reads nothing yet, and never closes {@code packed}. */
  InputStream open(BufferedInputStream packed) {
    return switch (this) {
      case ZIP -> new ZipContent(packed);
      case TAR -> new TarContent(packed);
      default -> new CompressedFrames(this, packed);
    };
  }

  /**
   * Whether an archive's entry is a folder, a file that macOS adds, or what describes the data,
   * such as a README or KONECT's {@code meta.NAME} and {@code ent.NAME}.
   */
  static boolean isClutter(String name) {
    return name.matches("(?s).*[/\\\\]|__MACOSX/.*|(.*/)?(\\._[^/]*|\\.DS_Store)")
        || name.matches("(?is)(.*/)?(readme|licen[sc]e|copying|citation)(\\.[^/]*)?")
        || name.matches("(?s)(.*/)?(meta|ent|rel)\\.(?![^/]*\\b(csv|tsv|txt|jsonl?|log|gz)$)[^/]*");
  }

  UnsupportedContentException empty() {
    return new UnsupportedContentException(
        "the " + Names.of(this) + " archive is empty or truncated");
  }

  UnsupportedContentException secondFile(String name) {
    return new UnsupportedContentException(
        "the %s archive holds a second file, %s; unpack the one you mean"
            .formatted(Names.of(this), Names.quote(name)));
  }

  UnsupportedContentException secondArchive() {
    return new UnsupportedContentException(
        "a second archive follows the " + Names.of(this) + " archive; unpack the file you mean");
  }
}
