package org.rotortree.emulator.internal.check;

import java.util.ConcurrentModificationException;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A field, an array or a container, and what it held when it was found.
 *
 * @param name of the nearest field that a user wrote on the way to it
 */
record MutableCell(
    String name, Object owner, Supplier<@Nullable Object> contents, @Nullable Object before) {
  boolean hasChanged() {
    try {
      return !Objects.deepEquals(before, contents.get());
    } catch (ConcurrentModificationException
        | IndexOutOfBoundsException
        | NoSuchElementException e) {
      // Another thread of the search is changing it.
      return true;
    }
  }
}
