package org.rotortree.traffic.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Decodes text files as people save them. */
public final class Texts {
  private Texts() {}

  public static Reader decode(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 3);
    byte[] head = in.readNBytes(3);
    String mark = HexFormat.of().formatHex(head);
    if (!mark.equals("efbbbf")) {
      in.unread(head);
    }
    return new InputStreamReader(
        in, mark.startsWith("fffe") || mark.startsWith("feff") ? StandardCharsets.UTF_16 : UTF_8);
  }
}
