package org.rotortree.emulator.internal.check;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rotortree.NotState;

/** Reads and names the fields of users' objects. */
public final class StateFields {
  private static final ClassValue<List<Field>> DECLARED =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          return Stream.<Class<?>>iterate(
                  type, one -> one != null && !CodeOrigins.isJdk(one), Class::getSuperclass)
              .flatMap(one -> Stream.of(one.getDeclaredFields()))
              .filter(
                  field ->
                      !Modifier.isStatic(field.getModifiers())
                          && !field.isAnnotationPresent(NotState.class)
                          && field.trySetAccessible())
              .toList();
        }
      };

  private StateFields() {}

  /** Those that can be read and that nobody has vouched for, with the compiler's own. */
  static List<Field> declaredBy(Class<?> type) {
    return DECLARED.get(type);
  }

  /** Those that its author wrote; none if it is a plain value, a container or a lambda. */
  public static List<Field> fieldsOf(Object value) {
    return value instanceof Enum<?> || value instanceof Collection<?> || value instanceof Map<?, ?>
        ? List.of()
        : declaredBy(value.getClass()).stream().filter(field -> !isCapture(field)).toList();
  }

  /** Whether it holds what a lambda or an inner class has captured. */
  static boolean isCapture(Field field) {
    return field.isSynthetic() || field.getDeclaringClass().isSynthetic();
  }

  /** The owner of a static field is null. */
  public static @Nullable Object read(Field field, @Nullable Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The JDK's fields cannot be read, but its values print all that they hold. */
  static boolean printsItsState(Class<?> type) {
    return Number.class.isAssignableFrom(type)
        || CharSequence.class.isAssignableFrom(type)
        || type.getSimpleName().startsWith("Atomic")
        || Stream.of(type.getDeclaredMethods()).anyMatch(one -> one.getName().equals("equals"));
  }

  /** Such as {@code Lock.Node.holder}. */
  public static String nameOf(Field field) {
    return nameOf(field.getDeclaringClass()) + "." + field.getName().replace("val$", "");
  }

  static String nameOf(Class<?> type) {
    return type.getName().substring(type.getName().lastIndexOf('.') + 1).replace('$', '.');
  }

  /** The names of the fields in which two objects of one class differ. */
  public static List<String> differing(Object one, Object other, Fingerprinter prints) {
    return one.getClass() != other.getClass()
        ? List.of()
        : fieldsOf(one).stream()
            .filter(
                field -> prints.of(read(field, one)).hash() != prints.of(read(field, other)).hash())
            .map(StateFields::nameOf)
            .toList();
  }

  /** The names of the fields through which an object can change. */
  public static List<String> mutable(Object value) {
    return MutableCells.of(value).stream().map(MutableCell::name).distinct().toList();
  }

  /** The names of the fields through which two objects reach the same mutable thing. */
  public static List<String> shared(Object one, Object other) {
    Set<Object> theirs = Collections.newSetFromMap(new IdentityHashMap<>(8));
    MutableCells.of(other).forEach(cell -> theirs.add(cell.owner()));
    return MutableCells.of(one).stream()
        .filter(cell -> theirs.contains(cell.owner()))
        .map(MutableCell::name)
        .distinct()
        .toList();
  }

  /** A sentence to end a message with, which is empty if there is no field to name. */
  public static String pointTo(List<String> names) {
    return names.isEmpty()
        ? ""
        : " See the field" + (names.size() == 1 ? " " : "s ") + String.join(", ", names) + ".";
  }
}
