package org.rotortree.traffic.internal.read;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HexFormat;
import org.apache.commons.compress.archivers.ArchiveEntry;
import org.apache.commons.compress.archivers.ArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.internal.Names;
import org.tukaani.xz.XZInputStream;

/** Takes off the layers of compression that a file's first bytes announce. */
final class Unpacker extends InputStream {
  private static final int MOST_LAYERS = 4;
  private static final int BUFFER = 1 << 16;
  private static final int XZ_MOST_KIB = 256 << 10;

  private final String kind;
  private final Reading reading;
  private final InputStream packed;
  private @Nullable InputStream content;
  private boolean ended;

  private Unpacker(String kind, InputStream packed, Reading reading) {
    this.kind = kind;
    this.packed = packed;
    this.reading = reading;
  }

  static BufferedInputStream open(InputStream raw, Reading reading) throws IOException {
    BufferedInputStream in = new BufferedInputStream(raw, BUFFER);
    for (int layer = 0; ; layer++) {
      String kind = kindOf(HexFormat.of().formatHex(peek(in, 264)));
      if (kind == null) {
        return in;
      }
      if (layer == MOST_LAYERS) {
        throw reading.refuseFile("it has more than " + MOST_LAYERS + " layers of compression");
      }
      reading.traits.merge("compression", kind, (outer, inner) -> inner + " in " + outer);
      in = new BufferedInputStream(new Unpacker(kind, in, reading), BUFFER);
    }
  }

  static byte[] peek(BufferedInputStream in, int bytes) throws IOException {
    in.mark(bytes);
    byte[] head = in.readNBytes(bytes);
    in.reset();
    return head;
  }

  private static @Nullable String kindOf(String hex) {
    if (hex.startsWith("1f8b")) {
      return "gzip";
    }
    if (hex.matches("(28b52ffd|5.2a4d18).*")) {
      return "zstd";
    }
    if (hex.startsWith("fd377a585a")) {
      return "xz";
    }
    if (hex.matches("425a683[1-9](314159|177245).*")) {
      return "bzip2";
    }
    if (hex.matches("504b(0304|0506).*")) {
      return "zip";
    }
    return hex.matches(".{514}7573746172(00|202000).*") ? "tar" : null;
  }

  private InputStream start() throws IOException {
    InputStream in = CloseShieldInputStream.wrap(packed);
    InputStream started =
        switch (kind) {
          case "gzip" ->
              GzipCompressorInputStream.builder()
                  .setInputStream(in)
                  .setDecompressConcatenated(true)
                  .get();
          case "zstd" -> new ZstdInputStreamNoFinalizer(in);
          case "xz" -> new XZInputStream(in, XZ_MOST_KIB);
          case "bzip2" -> new BZip2CompressorInputStream(in, true);
          case "zip" -> new ZipArchiveInputStream(in, "UTF-8", true, true);
          default -> new TarArchiveInputStream(in);
        };
    if (started instanceof ArchiveInputStream<?> archive) {
      String name = nextFile(archive);
      if (name == null) {
        throw reading.refuseFile("the " + kind + " archive is empty or truncated");
      }
      if (name.matches("\\[Content_Types].xml|mimetype|(_rels|xl|docProps)/.*")) {
        throw reading.refuseFile("this is a spreadsheet or document; save it as CSV");
      }
    }
    return started;
  }

  /** Passes over folders, and the files that macOS adds. */
  private static @Nullable String nextFile(ArchiveInputStream<?> archive) throws IOException {
    for (ArchiveEntry entry = archive.getNextEntry();
        entry != null;
        entry = archive.getNextEntry()) {
      if (!entry.isDirectory()
          && !entry.getName().matches("__MACOSX/.*|(.*/)?(\\._.*|\\.DS_Store)")) {
        return entry.getName();
      }
    }
    return null;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    try {
      content = content == null ? start() : content;
      int read = ended ? -1 : content.read(into, offset, length);
      if (read < 0 && !ended) {
        ended = true;
        String second = content instanceof ArchiveInputStream<?> archive ? nextFile(archive) : null;
        if (second != null) {
          throw reading.refuseFile(
              "the "
                  + kind
                  + " archive holds a second file, "
                  + Names.quote(second)
                  + "; unpack the one you mean");
        }
        packed.transferTo(OutputStream.nullOutputStream());
      }
      return read;
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw reading.refuseFile(
          "the "
              + kind
              + " data is truncated or damaged"
              + (e.getMessage() == null ? "" : ": " + Names.printable(e.getMessage())));
    }
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() throws IOException {
    try (packed) {
      if (content != null) {
        content.close();
      }
    }
  }
}
