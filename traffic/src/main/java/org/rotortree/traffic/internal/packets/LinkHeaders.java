package org.rotortree.traffic.internal.packets;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Set;

/**
 * Follows a packet's link headers to its IP header. Reading past the captured bytes throws {@link
 * IndexOutOfBoundsException}.
 */
final class LinkHeaders {
  /** What the link headers lead to. */
  sealed interface Payload {}

  /** An IP header, of the version that the link announces, or of either if that is 0. */
  record Ip(int at, int version) implements Payload {}

  /** What follows MPLS labels, which do not say what that is. */
  record Unannounced(int at) implements Payload {}

  /** Nothing that gives a request. */
  record Skipped(String reason) implements Payload {}

  static final Skipped NOT_IP = new Skipped("not IP");

  /** IPv4's address family, and those that various systems have for IPv6. */
  private static final Set<Integer> IP_FAMILIES = Set.of(2, 10, 23, 24, 26, 28, 30);

  private static final Map<Integer, String> UNSUPPORTED =
      Map.ofEntries(
          Map.entry(6, "Token Ring"),
          Map.entry(7, "ARCNET"),
          Map.entry(8, "SLIP"),
          Map.entry(107, "Frame Relay"),
          Map.entry(123, "SunATM"),
          Map.entry(143, "DOCSIS"),
          Map.entry(178, "Juniper Ethernet"),
          Map.entry(187, "Bluetooth"),
          Map.entry(189, "USB"),
          Map.entry(195, "IEEE 802.15.4"),
          Map.entry(197, "Endace ERF"),
          Map.entry(201, "Bluetooth"),
          Map.entry(220, "USB"),
          Map.entry(227, "CAN bus"),
          Map.entry(230, "IEEE 802.15.4"),
          Map.entry(247, "InfiniBand"),
          Map.entry(249, "USB"),
          Map.entry(251, "Bluetooth LE"),
          Map.entry(252, "Wireshark's exported PDUs"),
          Map.entry(253, "Netlink"),
          Map.entry(258, "Apple PKTAP"));

  private final ByteBuffer packet;
  private final ByteOrder writerOrder;

  /** A few link headers are in the byte order of the host that wrote the capture. */
  LinkHeaders(ByteBuffer packet, ByteOrder writerOrder) {
    this.packet = packet;
    this.writerOrder = writerOrder;
  }

  /** The numbers are tcpdump's link types. */
  Payload payload(int linkType) {
    return switch (linkType) {
      case 0, 108 -> afterFamily(eitherOrder(0), 4); // Loopback
      case 1 -> ethernet(0);
      case 9, 50 -> (octet(0) & 0x7f) == 0x0f ? afterEtherType(word(2), 4) : ppp(0);
      case 10 -> afterSnap(13); // FDDI
      case 11, 100, 106 -> afterSnap(0); // IP over ATM
      case 12, 14, 101, 228, 229 -> new Ip(0, 0);
      case 51 -> pppoe(0);
      case 104, 112 -> afterEtherType(word(2), 4); // Cisco HDLC
      case 105 -> wifi(0);
      case 109 -> afterFamily(eitherOrder(0), 12); // OpenBSD's enc
      case 113 -> afterEtherType(word(14), 16); // Linux cooked
      case 117 -> afterFamily(octet(1), (octet(0) + 3) & ~3); // pflog
      case 127 -> wifi(littleEndianWord(2)); // Radiotap
      case 163 -> wifi(packet.getInt(4)); // AVS
      case 192 -> ppi();
      case 204 -> ppp(1); // PPP after a direction
      case 226 -> afterFamily(octet(1), 24); // Solaris ipnet
      case 239 -> nflog();
      case 242 -> afterEtherType(word(40), 44); // IP over InfiniBand
      case 276 -> afterEtherType(word(0), 20); // Linux cooked, version 2
      default -> unsupported(linkType);
    };
  }

  private static Payload unsupported(int linkType) {
    String name = UNSUPPORTED.containsKey(linkType) ? ", " + UNSUPPORTED.get(linkType) : "";
    return new Skipped(
        "link type %s%s, which is not supported; tshark -T fields -e ip.src -e ip.dst can list its pairs"
            .formatted(linkType, name));
  }

  private Payload ethernet(int at) {
    return afterEtherType(word(at + 12), at + 14);
  }

  private Payload afterEtherType(int outerType, int start) {
    int type = outerType;
    int at = start;
    // VLAN tags, and the SNAP header of an 802.3 frame, each end in the next type.
    while (isVlan(type) || (type <= 1500 && isSnap(at))) {
      at += type <= 1500 ? 8 : 4;
      type = word(at - 2);
    }
    return switch (type) {
      case 0x0800 -> new Ip(at, 4);
      case 0x86dd -> new Ip(at, 6);
      case 0x8864 -> pppoe(at);
      case 0x8847, 0x8848 -> mpls(at);
      default -> NOT_IP;
    };
  }

  static boolean isVlan(int etherType) {
    return etherType == 0x8100 || etherType == 0x88a8 || etherType == 0x9100;
  }

  /** Under other organisations' codes than these two, the type is no EtherType. */
  private boolean isSnap(int at) {
    return word(at) == 0xaaaa
        && word(at + 2) == 0x0300
        && (word(at + 4) == 0 || word(at + 4) == 0xf8);
  }

  private Payload afterSnap(int at) {
    return isSnap(at) ? afterEtherType(word(at + 6), at + 8) : NOT_IP;
  }

  private static Payload afterFamily(int family, int at) {
    return IP_FAMILIES.contains(family) ? new Ip(at, 0) : NOT_IP;
  }

  private Payload pppoe(int at) {
    return word(at) == 0x1100 ? ppp(at + 6) : NOT_IP;
  }

  private Payload ppp(int start) {
    int at = word(start) == 0xff03 ? start + 2 : start;
    // An odd first byte is a protocol number without its leading zero.
    int next = at + 2 - (octet(at) & 1);
    return switch (next == at + 1 ? octet(at) : word(at)) {
      case 0x21 -> new Ip(next, 4);
      case 0x57 -> new Ip(next, 6);
      case 0x281, 0x283 -> mpls(next);
      default -> NOT_IP;
    };
  }

  private Payload mpls(int start) {
    int at = start;
    while ((octet(at + 2) & 1) == 0) {
      at += 4;
    }
    return new Unannounced(at + 4);
  }

  /** A header, then attributes padded to 4 bytes, of which type 9 is the packet. */
  private Payload nflog() {
    ByteBuffer attributes = packet.duplicate().order(writerOrder);
    int at = 4;
    while (attributes.getChar(at) >= 4) {
      if ((attributes.getChar(at + 2) & 0x3fff) == 9) {
        return switch (octet(0)) {
          case 2 -> new Ip(at + 4, 4);
          case 10 -> new Ip(at + 4, 6);
          // A bridge logs any protocol, and gives its EtherType in the first attribute.
          case 7 -> attributes.getChar(6) == 1 ? afterEtherType(word(8), at + 4) : NOT_IP;
          default -> NOT_IP;
        };
      }
      at += (attributes.getChar(at) + 3) & ~3;
    }
    return NOT_IP;
  }

  private Payload ppi() {
    int at = littleEndianWord(2);
    int linkType = littleEndianWord(4);
    return switch (linkType) {
      case 1 -> ethernet(at);
      case 105 -> wifi(at);
      default -> unsupported(linkType);
    };
  }

  /** IEEE 802.11. Only the first fragment of a data frame in the clear shows an IP header. */
  private Payload wifi(int start) {
    int kind = octet(start);
    int flags = octet(start + 1);
    if ((kind & 0x4f) != 0x08 || (octet(start + 22) & 0x0f) != 0) {
      return NOT_IP;
    }
    if ((flags & 0x40) != 0) {
      return new Skipped("encrypted Wi-Fi");
    }
    int length = (flags & 3) == 3 ? 30 : 24;
    if ((kind & 0x80) != 0) {
      // Quality of service, and perhaps the field of high throughput.
      length += (flags & 0x80) == 0 ? 2 : 6;
    }
    // Some drivers pad the header to 4 bytes.
    return afterSnap(start + (isSnap(start + length) ? length : (length + 3) & ~3));
  }

  private int eitherOrder(int at) {
    int value = packet.getInt(at);
    return (value & 0xffff) == 0 ? Integer.reverseBytes(value) : value;
  }

  private int littleEndianWord(int at) {
    return Character.reverseBytes(packet.getChar(at));
  }

  private int word(int at) {
    return packet.getChar(at);
  }

  private int octet(int at) {
    return packet.get(at) & 0xff;
  }
}
