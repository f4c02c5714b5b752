package org.rotortree.traffic.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rotortree.traffic.internal.unpack.Unpacker;

/** Decodes text files as people save them. */
public final class TextDecoder {
  public static final String GUESSED = "Windows-1252";

  /** A text. Its encoding is certain only once it has been read. */
  record Decoded(Reader reader, Supplier<String> encoding) {}

  private TextDecoder() {}

  public static Reader decode(InputStream bytes) throws IOException {
    return decode(new BufferedInputStream(bytes), null).reader();
  }

  static Decoded decode(BufferedInputStream in, @Nullable Charset named) throws IOException {
    String head = HexFormat.of().formatHex(Unpacker.peek(in, 4));
    Charset charset = named;
    for (String name : List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")) {
      byte[] mark = "\ufeff".getBytes(Charset.forName(name));
      if (head.startsWith(HexFormat.of().formatHex(mark))) {
        in.skipNBytes(mark.length);
        charset = Charset.forName(name);
        break;
      }
    }
    if (charset == null && head.matches("((?!00)..00){2}|(00(?!00)..){2}")) {
      charset = head.startsWith("00") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (charset != null && (named != null || !charset.equals(UTF_8))) {
      return new Decoded(new InputStreamReader(in, charset.newDecoder()), charset::name);
    }
    Forgiving decoder = new Forgiving();
    return new Decoded(
        new InputStreamReader(ended(in), decoder), () -> decoder.guessed ? GUESSED : "UTF-8");
  }

  /**
   * Adds a line end after a last stray byte, which would otherwise pass for an unfinished letter.
   */
  private static InputStream ended(InputStream bytes) {
    return new FilterInputStream(bytes) {
      private byte last;

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int read = in.read(into, offset, length);
        if (read < 0 && last < 0) {
          into[offset] = '\n';
          read = 1;
        }
        last = read > 0 ? into[offset + read - 1] : last;
        return read;
      }
    };
  }

  /**
   * UTF-8, with any other byte as Windows-1252. Distinct labels stay distinct in any legacy code
   * page.
   */
  private static final class Forgiving extends CharsetDecoder {
    private final CharsetDecoder strict = UTF_8.newDecoder();
    boolean guessed;

    Forgiving() {
      super(UTF_8, 1, 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      CoderResult result = strict.decode(in, out, false);
      while (result.isError()) {
        if (!out.hasRemaining()) {
          return CoderResult.OVERFLOW;
        }
        byte stray = in.get();
        char letter = new String(new byte[] {stray}, Charset.forName(GUESSED)).charAt(0);
        out.put(letter == '\ufffd' ? (char) (stray & 0xff) : letter);
        guessed = true;
        result = strict.decode(in, out, false);
      }
      return result;
    }
  }
}
