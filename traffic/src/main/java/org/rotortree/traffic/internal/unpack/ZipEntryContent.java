package org.rotortree.traffic.internal.unpack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.commons.compress.compressors.deflate64.Deflate64CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;

/** One entry of a zip archive, unpacked, and checked when its end is reached. */
final class ZipEntryContent extends BlockInputStream {
  private static final int ENCRYPTED = 1;
  private static final int HAS_DESCRIPTOR = 8;
  private static final Map<Integer, String> OTHER_METHODS =
      Map.of(1, " (Shrink)", 6, " (Implode)", 14, " (LZMA)", 98, " (PPMd)");

  private final String name;
  private final int flags;
  private final int method;
  private final ZipEntryBytes bytes;
  private final CRC32 crc = new CRC32();
  private @Nullable Inflater inflater;
  private @Nullable InputStream content;
  private long packedSize;
  private long size;

  /** Reads the entry's header, whose signature has been read. */
  ZipEntryContent(BufferedInputStream packed) throws IOException {
    ByteBuffer header = fields(packed, 26);
    flags = header.getChar(2);
    method = header.getChar(4);
    name = new String(fields(packed, header.getChar(22)).array(), UTF_8);
    ByteBuffer extra = fields(packed, header.getChar(24));
    bytes =
        new ZipEntryBytes(
            packed, (flags & HAS_DESCRIPTOR) == 0 ? ZipEntrySums.of(header, 10, extra) : null);
  }

  String name() {
    return name;
  }

  /** What was found, once all is read. */
  ZipEntrySums sums() {
    return new ZipEntrySums((int) crc.getValue(), packedSize, size);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    content = content == null ? open() : content;
    int read = content.read(into, offset, length);
    if (read >= 0) {
      crc.update(into, offset, read);
      size += read;
      return read;
    }
    ZipEntrySums stated = bytes.finish();
    packedSize = stated.packedSize();
    if (!stated.equals(sums())) {
      throw new IOException(
          "the " + (stated.size() == size ? "CRC" : "size") + " is wrong for " + Names.quote(name));
    }
    return -1;
  }

  private InputStream open() throws IOException {
    if ((flags & ENCRYPTED) != 0) {
      throw new UnsupportedContentException(
          "an encrypted zip archive is unsupported; unpack it with unzip or 7z x");
    }
    BufferedInputStream in = new BufferedInputStream(bytes);
    // Some writers name a method for a folder or an empty file, and store nothing.
    return switch (Unpacker.peek(in, 1).length == 0 ? 0 : method) {
      case 0 -> in;
      case 8 -> {
        inflater = new Inflater(true);
        yield new InflaterInputStream(in, inflater, 1 << 14);
      }
      case 9 -> new Deflate64CompressorInputStream(in);
      case 12 -> ContainerType.BZIP2.open(in);
      case 20, 93 -> ContainerType.ZSTD.open(in);
      case 95 -> ContainerType.XZ.open(in);
      default ->
          throw new UnsupportedContentException(
              "the zip method %s%s is unsupported; unpack the archive with 7z x"
                  .formatted(method, OTHER_METHODS.getOrDefault(method, "")));
    };
  }

  @Override
  public void close() throws IOException {
    if (inflater != null) {
      inflater.end();
    }
    if (content != null) {
      content.close();
    }
  }
}
