package org.rotortree.emulator.internal.tree.check;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rotortree.emulator.internal.check.StateFields;
import org.rotortree.emulator.internal.tree.host.Envelope;
import org.rotortree.emulator.internal.tree.host.Host;
import org.rotortree.protocol.Request;

/** Shows a user's objects by their fields, as few have a {@code toString} that does. */
final class FieldText {
  private static final int MOST_CHARACTERS = 200;

  private final StringBuilder text = new StringBuilder();

  private FieldText() {}

  static String of(@Nullable Object value) {
    FieldText shown = new FieldText();
    shown.append(value);
    return shown.text.length() > MOST_CHARACTERS
        ? shown.text.substring(0, MOST_CHARACTERS) + "..."
        : shown.text.toString();
  }

  /** What a step changed in a host's state machine and its timers, such as {@code tries 1 -> 2}. */
  static List<String> changes(Host before, Host after, @Nullable Envelope fired) {
    List<String> changes = new ArrayList<>();
    compare("", before.logic(), after.logic(), changes);
    for (Envelope timer : before.timers()) {
      if (!timer.equals(fired)
          && after.timers().stream().noneMatch(set -> set.body().equals(timer.body()))) {
        changes.add("ends its timer " + of(timer.body()));
      }
    }
    after.timers().stream()
        .filter(timer -> before.indexOf(timer) < 0)
        .forEach(timer -> changes.add("sets its timer " + of(timer.body())));
    return changes;
  }

  private static void compare(
      String name, @Nullable Object was, @Nullable Object is, List<String> changes) {
    if (TreeFingerprints.of(was).hash() == TreeFingerprints.of(is).hash()) {
      return;
    }
    if (was == null
        || is == null
        || was.getClass() != is.getClass()
        || StateFields.fieldsOf(was).isEmpty()
        || name.contains(".")) {
      changes.add((name.isEmpty() ? "" : name + " ") + of(was) + " -> " + of(is));
      return;
    }
    for (Field field : StateFields.fieldsOf(was)) {
      compare(
          (name.isEmpty() ? "" : name + ".") + field.getName(),
          StateFields.read(field, was),
          StateFields.read(field, is),
          changes);
    }
  }

  private void append(@Nullable Object value) {
    if (text.length() > MOST_CHARACTERS) {
      return;
    }
    if (value instanceof Envelope envelope) {
      append(envelope.body());
    } else if (value instanceof String string) {
      text.append('"').append(string).append('"');
    } else if (value instanceof Map.Entry<?, ?> entry) {
      append(entry.getKey());
      text.append('=');
      append(entry.getValue());
    } else if (value instanceof Map<?, ?> map) {
      appendAll(map.entrySet().iterator());
    } else if (value instanceof Collection<?> items) {
      appendAll(items.iterator());
    } else if (value != null && value.getClass().isArray()) {
      appendAll(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).iterator());
    } else if (value == null
        || value instanceof Enum<?>
        || value instanceof Request
        || value.getClass().getName().startsWith("java")) {
      text.append(value);
    } else {
      text.append(value.getClass().isSynthetic() ? "a function" : value.getClass().getSimpleName());
      String separator = "[";
      for (Field field : StateFields.fieldsOf(value)) {
        text.append(separator).append(field.getName()).append('=');
        append(StateFields.read(field, value));
        separator = ", ";
      }
      text.append(separator.equals("[") ? "" : "]");
    }
  }

  private void appendAll(Iterator<?> items) {
    text.append('[');
    while (items.hasNext() && text.length() <= MOST_CHARACTERS) {
      append(items.next());
      text.append(items.hasNext() ? ", " : "");
    }
    text.append(']');
  }
}
