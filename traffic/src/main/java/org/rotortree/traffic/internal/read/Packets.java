package org.rotortree.traffic.internal.read;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Finds a packet's outermost IP addresses. */
final class Packets {
  private static final int NOT_IP = -1;
  private static final int UNKNOWN_LINK = -2;

  private Packets() {}

  static void decode(
      int linkType,
      ByteBuffer packet,
      Consumer<String> skip,
      BiConsumer<String, String> addresses) {
    String source;
    String destination;
    try {
      int at = ipOffset(linkType, packet);
      int version = at < 0 ? 0 : (packet.get(at) & 0xff) >> 4;
      if (version != 4 && version != 6) {
        skip.accept(
            at == UNKNOWN_LINK ? "link type " + linkType + ", which is not supported" : "not IP");
        return;
      }
      source = version == 4 ? ipv4(packet, at + 12) : ipv6(packet, at + 8);
      destination = version == 4 ? ipv4(packet, at + 16) : ipv6(packet, at + 24);
    } catch (IndexOutOfBoundsException e) {
      skip.accept("captured without its addresses");
      return;
    }
    addresses.accept(source, destination);
  }

  /** The numbers are tcpdump's link types. */
  private static int ipOffset(int linkType, ByteBuffer packet) {
    return switch (linkType) {
      case 1 -> afterEtherType(packet, word(packet, 12), 14);
      case 113 -> afterEtherType(packet, word(packet, 14), 16);
      case 276 -> afterEtherType(packet, word(packet, 0), 20);
      // Loopback: an address family in either byte order, whose value for IPv6 differs by system.
      case 0, 108 ->
          Set.of(2, 10, 23, 24, 28, 30).contains(packet.get(0) | packet.get(3)) ? 4 : NOT_IP;
      case 12, 14, 101, 228, 229 -> 0;
      default -> UNKNOWN_LINK;
    };
  }

  private static int afterEtherType(ByteBuffer packet, int outerType, int start) {
    int type = outerType;
    int at = start;
    // VLAN tags, and the SNAP header of an 802.3 frame, each end in the next type.
    while (type == 0x8100
        || type == 0x88a8
        || type == 0x9100
        || (type <= 1500 && word(packet, at) == 0xaaaa)) {
      at += type <= 1500 ? 8 : 4;
      type = word(packet, at - 2);
    }
    return switch (type) {
      case 0x0800, 0x86dd -> at;
      case 0x8864 -> word(packet, at + 6) == 0x21 || word(packet, at + 6) == 0x57 ? at + 8 : NOT_IP;
      case 0x8847, 0x8848 -> belowMplsLabels(packet, at);
      default -> NOT_IP;
    };
  }

  private static int belowMplsLabels(ByteBuffer packet, int start) {
    int at = start;
    while ((packet.get(at + 2) & 1) == 0) {
      at += 4;
    }
    return at + 4;
  }

  private static int word(ByteBuffer packet, int at) {
    return Short.toUnsignedInt(packet.getShort(at));
  }

  private static String ipv4(ByteBuffer packet, int at) {
    int address = packet.getInt(at);
    return (address >>> 24)
        + "."
        + ((address >> 16) & 0xff)
        + "."
        + ((address >> 8) & 0xff)
        + "."
        + (address & 0xff);
  }

  /** In the canonical form, with the first longest run of zero groups left out. */
  private static String ipv6(ByteBuffer packet, int at) {
    List<String> groups =
        IntStream.range(0, 8).mapToObj(i -> Integer.toHexString(word(packet, at + 2 * i))).toList();
    for (int length = 8; length >= 2; length--) {
      int start = Collections.indexOfSubList(groups, Collections.nCopies(length, "0"));
      if (start >= 0) {
        return String.join(":", groups.subList(0, start))
            + "::"
            + String.join(":", groups.subList(start + length, 8));
      }
    }
    return String.join(":", groups);
  }
}
