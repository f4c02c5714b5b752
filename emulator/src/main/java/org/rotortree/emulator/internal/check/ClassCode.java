package org.rotortree.emulator.internal.check;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What each method of a class refers to, read from its class file, as reflection does not tell.
 * Methods of one name count as one.
 *
 * @param uses by the method's name
 * @param lambdas the methods that implement its lambdas, by the name of their interface
 */
record ClassCode(Map<String, List<Use>> uses, Map<String, List<Use>> lambdas) {
  /** How an instruction uses a member. */
  enum Kind {
    CALL,
    READ_STATIC,
    WRITE_STATIC
  }

  /** A use of the member {@code name} of the class {@code owner}. */
  record Use(Kind kind, String owner, String name) {}

  /** An entry of the constant pool: a text, or one or two numbers. */
  private record Constant(int tag, String text, int first, int second) {}

  private static final int METHOD_HANDLE = 15;
  private static final int GET_STATIC = 178;
  private static final int PUT_STATIC = 179;
  private static final int INVOKE_VIRTUAL = 182;
  private static final int INVOKE_DYNAMIC = 186;

  private static final ClassValue<Optional<ClassCode>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Optional<ClassCode> computeValue(Class<?> type) {
          try (InputStream in =
              type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return in == null
                ? Optional.empty()
                : Optional.of(
                    read(new DataInputStream(new ByteArrayInputStream(in.readAllBytes()))));
          } catch (IOException e) {
            return Optional.empty();
          }
        }
      };

  /** Empty if it has no class file that can be read. */
  static Optional<ClassCode> of(Class<?> type) {
    return KNOWN.get(type);
  }

  private static ClassCode read(DataInputStream in) throws IOException {
    // The magic number and the version.
    in.skipNBytes(8);
    Constant[] pool = constantPool(in);
    // The flags, the class, its superclass and its interfaces, and then its fields.
    in.skipNBytes(6);
    in.skipNBytes(2L * in.readUnsignedShort());
    members(in, pool);
    List<Map.Entry<String, ByteBuffer>> methods = members(in, pool);
    List<List<Use>> bootstraps = bootstraps(attribute(in, pool, "BootstrapMethods"), pool);
    ClassCode found = new ClassCode(new HashMap<>(), new HashMap<>());
    for (Map.Entry<String, ByteBuffer> method : methods) {
      // The instructions follow two sizes and their own length.
      ByteBuffer code = method.getValue().slice(8, method.getValue().getInt(4));
      for (int at = 0; at < code.limit(); at += lengthAt(code, at)) {
        found.note(method.getKey(), code, at, pool, bootstraps);
      }
    }
    return found;
  }

  private void note(
      String method, ByteBuffer code, int at, Constant[] pool, List<List<Use>> bootstraps) {
    int opcode = Byte.toUnsignedInt(code.get(at));
    List<Use> own = uses.computeIfAbsent(method, name -> new ArrayList<>());
    if (opcode == INVOKE_DYNAMIC) {
      Constant site = pool[code.getChar(at + 1)];
      String descriptor = pool[pool[site.second()].second()].text();
      String made = descriptor.replaceFirst(".*\\)L?", "").replace(";", "").replace('/', '.');
      own.addAll(bootstraps.get(site.first()));
      lambdas.computeIfAbsent(made, name -> new ArrayList<>()).addAll(bootstraps.get(site.first()));
    } else if (opcode == GET_STATIC || opcode == PUT_STATIC) {
      own.add(
          use(
              opcode == GET_STATIC ? Kind.READ_STATIC : Kind.WRITE_STATIC,
              pool[code.getChar(at + 1)],
              pool));
    } else if (opcode >= INVOKE_VIRTUAL && opcode < INVOKE_DYNAMIC) {
      own.add(use(Kind.CALL, pool[code.getChar(at + 1)], pool));
    }
  }

  private static Use use(Kind kind, Constant member, Constant[] pool) {
    return new Use(
        kind,
        pool[pool[member.first()].first()].text().replace('/', '.'),
        pool[pool[member.second()].first()].text());
  }

  private static Constant[] constantPool(DataInputStream in) throws IOException {
    Constant[] pool = new Constant[in.readUnsignedShort()];
    int next = 1;
    while (next < pool.length) {
      int tag = in.readUnsignedByte();
      pool[next] =
          switch (tag) {
            case 1 -> new Constant(tag, in.readUTF(), 0, 0);
            case 7, 8, 16, 19, 20 -> new Constant(tag, "", in.readUnsignedShort(), 0);
            case METHOD_HANDLE ->
                new Constant(tag, "", in.readUnsignedByte(), in.readUnsignedShort());
            case 5, 6 -> new Constant(tag, "", in.readInt(), in.readInt());
            case 3, 4, 9, 10, 11, 12, 17, 18 ->
                new Constant(tag, "", in.readUnsignedShort(), in.readUnsignedShort());
            default -> throw new IOException("unknown constant " + tag);
          };
      // A long or a double takes two places.
      next += tag == 5 || tag == 6 ? 2 : 1;
    }
    return pool;
  }

  /** Reads the fields or the methods, and returns the name and the code of each that has code. */
  private static List<Map.Entry<String, ByteBuffer>> members(DataInputStream in, Constant[] pool)
      throws IOException {
    List<Map.Entry<String, ByteBuffer>> members = new ArrayList<>();
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      in.skipNBytes(2);
      String name = pool[in.readUnsignedShort()].text();
      in.skipNBytes(2);
      ByteBuffer code = attribute(in, pool, "Code");
      if (code.hasRemaining()) {
        members.add(Map.entry(name, code));
      }
    }
    return members;
  }

  /** Reads a table of attributes, and returns the bytes of one, which are none if it is missing. */
  private static ByteBuffer attribute(DataInputStream in, Constant[] pool, String name)
      throws IOException {
    byte[] wanted = {};
    for (int left = in.readUnsignedShort(); left > 0; left--) {
      boolean matches = pool[in.readUnsignedShort()].text().equals(name);
      byte[] bytes = in.readNBytes(in.readInt());
      wanted = matches ? bytes : wanted;
    }
    return ByteBuffer.wrap(wanted);
  }

  /** For each dynamic call site, the members among its arguments, such as a lambda's body. */
  private static List<List<Use>> bootstraps(ByteBuffer table, Constant[] pool) {
    List<List<Use>> sites = new ArrayList<>();
    for (int left = table.hasRemaining() ? table.getChar() : 0; left > 0; left--) {
      table.position(table.position() + 2);
      List<Use> handles = new ArrayList<>();
      for (int arguments = table.getChar(); arguments > 0; arguments--) {
        Constant argument = pool[table.getChar()];
        if (argument.tag() == METHOD_HANDLE) {
          handles.add(use(Kind.CALL, pool[argument.second()], pool));
        }
      }
      sites.add(handles);
    }
    return sites;
  }

  /** An instruction's length, by chapter 6 of the JVM's specification. */
  private static int lengthAt(ByteBuffer code, int at) {
    int opcode = Byte.toUnsignedInt(code.get(at));
    // A switch's table starts at the next multiple of four.
    int table = (at + 4) & ~3;
    return switch (opcode) {
      case 16, 18, 21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169, 188 -> 2;
      case 17, 19, 20, 132, 187, 189, 192, 193, 198, 199 -> 3;
      case 197 -> 4;
      case 185, 186, 200, 201 -> 5;
      case 170 -> table - at + 12 + 4 * (code.getInt(table + 8) - code.getInt(table + 4) + 1);
      case 171 -> table - at + 8 + 8 * code.getInt(table + 4);
      case 196 -> Byte.toUnsignedInt(code.get(at + 1)) == 132 ? 6 : 4;
      default -> (opcode >= 153 && opcode <= 168) || (opcode >= 178 && opcode <= 184) ? 3 : 1;
    };
  }
}
