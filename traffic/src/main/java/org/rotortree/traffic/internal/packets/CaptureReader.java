package org.rotortree.traffic.internal.packets;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.unpack.Unpacker;

/** The containers pcap and pcapng, in either byte order. */
public final class CaptureReader {
  static final int LARGEST_PACKET = 16 << 20;

  private static final int SECTION = 0x0a0d0d0a;
  private static final int BYTE_ORDER = 0x1a2b3c4d;
  private static final int INTERFACE = 1;
  private static final int OBSOLETE_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int PACKET = 6;
  private static final int TIME_RESOLUTION = 9;
  private static final int TIME_OFFSET = 14;

  private record Interface(
      int linkType, long snapBytes, BigDecimal tickSeconds, long offsetSeconds) {}

  private final BufferedInputStream in;
  private final ReadContext context;
  private final List<Interface> interfaces = new ArrayList<>();
  private ByteOrder order = ByteOrder.BIG_ENDIAN;
  private long packets;

  private CaptureReader(BufferedInputStream in, ReadContext context) {
    this.in = in;
    this.context = context;
  }

  public static boolean recognises(byte[] head) {
    int magic = head.length < 4 ? 0 : ByteBuffer.wrap(head).getInt();
    return magic == SECTION || PcapVariant.of(magic) != null;
  }

  public static void read(BufferedInputStream in, ReadContext context) throws IOException {
    byte[] head = Unpacker.peek(in, 4);
    if (!recognises(head)) {
      throw context.refuseFile("this is neither pcap nor pcapng");
    }
    context.timesInSeconds();
    CaptureReader capture = new CaptureReader(in, context);
    int magic = ByteBuffer.wrap(head).getInt();
    try {
      if (magic == SECTION) {
        capture.blocks();
      } else {
        while (Unpacker.peek(in, 1).length > 0) {
          capture.records();
        }
      }
    } catch (IndexOutOfBoundsException e) {
      throw capture.damaged("a block is shorter than its fields");
    }
  }

  /** Reads a pcap file up to its end, or to the header of one that was appended to it. */
  private void records() throws IOException {
    int magic = ByteBuffer.wrap(Unpacker.peek(in, 4)).getInt();
    PcapVariant variant = requireNonNull(PcapVariant.of(magic));
    order = variant.order(magic);
    ByteBuffer header = take(variant.fileHeaderBytes());
    // The field's upper bits describe checksums.
    int linkType = header.getInt(20) & 0xffff;
    // Before version 2.3, and in some files of it, the two lengths are the other way round.
    boolean old = (header.getChar(4) == 2 && header.getChar(6) <= 3) || header.getChar(4) == 543;
    int recordBytes =
        variant.recordHeaderBytes(ByteBuffer.wrap(Unpacker.peek(in, 4096)).order(order));
    for (byte[] next = Unpacker.peek(in, 8);
        next.length > 0 && !PcapVariant.isFileHeader(next);
        next = Unpacker.peek(in, 8)) {
      ByteBuffer record = take(recordBytes);
      BigDecimal time =
          BigDecimal.valueOf(unsigned(record, 0))
              .add(BigDecimal.valueOf(unsigned(record, 4), variant.timeDigits()));
      boolean swapped = old && unsigned(record, 8) > unsigned(record, 12);
      ByteBuffer data = take(unsigned(record, swapped ? 12 : 8));
      packet(linkType, data, time, unsigned(record, swapped ? 8 : 12));
    }
  }

  private void blocks() throws IOException {
    for (byte[] head = Unpacker.peek(in, 12); head.length > 0; head = Unpacker.peek(in, 12)) {
      if (head.length == 12 && ByteBuffer.wrap(head).getInt() == SECTION) {
        order =
            ByteBuffer.wrap(head).getInt(8) == BYTE_ORDER
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        interfaces.clear();
      }
      ByteBuffer header = take(8);
      long length = unsigned(header, 4);
      if (length < 12 || length % 4 != 0) {
        throw damaged("a block has the length " + length);
      }
      ByteBuffer body = take(length - 12);
      if (unsigned(take(4), 0) != length) {
        throw damaged("a block's two lengths differ");
      }
      block(header.getInt(0), body);
    }
  }

  private void block(int type, ByteBuffer body) {
    if (type == INTERFACE) {
      interfaces.add(describe(body));
    } else if (type == SIMPLE_PACKET) {
      // It states no captured length, and its data ends in padding.
      Interface port = known(0);
      long captured = Math.min(Math.min(unsigned(body, 0), port.snapBytes()), body.limit() - 4L);
      packet(port.linkType(), body.slice(4, (int) captured), null, unsigned(body, 0));
    } else if (type == PACKET || type == OBSOLETE_PACKET) {
      Interface port =
          known(type == PACKET ? unsigned(body, 0) : Short.toUnsignedInt(body.getShort(0)));
      BigInteger ticks =
          BigInteger.valueOf(unsigned(body, 4))
              .shiftLeft(32)
              .add(BigInteger.valueOf(unsigned(body, 8)));
      BigDecimal time =
          new BigDecimal(ticks)
              .multiply(port.tickSeconds())
              .add(BigDecimal.valueOf(port.offsetSeconds()));
      ByteBuffer data = body.slice(20, body.getInt(12));
      if (data.limit() == ((port.snapBytes() + 3) & ~3)) {
        // Its writer may have counted the padding.
        data.limit((int) port.snapBytes());
      }
      packet(port.linkType(), data, time, unsigned(body, 16));
    }
  }

  private static Interface describe(ByteBuffer body) {
    BigDecimal tick = BigDecimal.valueOf(1, 6);
    long offset = 0;
    for (int at = 8;
        at + 4 <= body.limit() && body.getShort(at) != 0;
        at += 4 + ((Short.toUnsignedInt(body.getShort(at + 2)) + 3) & ~3)) {
      if (body.getShort(at) == TIME_RESOLUTION) {
        byte exponent = body.get(at + 4);
        tick =
            exponent >= 0
                ? BigDecimal.valueOf(1, exponent)
                : BigDecimal.valueOf(5, 1).pow(exponent & 0x7f);
      } else if (body.getShort(at) == TIME_OFFSET) {
        offset = body.getLong(at + 4);
      }
    }
    long snapBytes = unsigned(body, 4) == 0 ? LARGEST_PACKET : unsigned(body, 4);
    return new Interface(Short.toUnsignedInt(body.getShort(0)), snapBytes, tick, offset);
  }

  private Interface known(long number) {
    if (number >= interfaces.size()) {
      throw damaged("a packet names an interface that was not described");
    }
    return interfaces.get((int) number);
  }

  private void packet(int linkType, ByteBuffer data, @Nullable BigDecimal time, long bytes) {
    packets++;
    if (bytes > 0 && bytes < data.limit()) {
      // What lies beyond the packet's own length is padding.
      data.limit((int) bytes);
    }
    PacketDecoder.decode(
        linkType,
        data.order(order),
        bytes,
        context::skip,
        (source, destination) ->
            context.request(source, destination, context.wantsTimes() ? time : null, bytes));
  }

  private ByteBuffer take(long bytes) throws IOException {
    if (bytes > LARGEST_PACKET) {
      throw damaged(
          "a packet or block may have " + LARGEST_PACKET + " bytes at most, not " + bytes);
    }
    byte[] data = in.readNBytes((int) bytes);
    if (data.length < bytes) {
      throw context.refuseFile(
          "the capture is truncated after %s packets; --%s N reads only the first N %s"
              .formatted(packets, context.options.flows().noun(), context.options.flows().noun()));
    }
    return ByteBuffer.wrap(data).order(order);
  }

  private BadInputException damaged(String reason) {
    return context.refuseFile("the capture is damaged after " + packets + " packets: " + reason);
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }
}
