package org.rotortree.traffic.internal.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rotortree.BadInputException;
import org.rotortree.traffic.internal.read.ScheduleFiles.Slots;

/** Schedules as people and opera-sim save them. */
class ScheduleFilesTest {
  @TempDir Path folder;

  private Slots read(String text) throws IOException {
    return ScheduleFiles.read(Files.writeString(folder.resolve("s"), text.replace("/", "\n")), 100);
  }

  private Slots readTwice(String text) throws IOException {
    Slots slots = read(text);
    StringWriter copy = new StringWriter();
    ScheduleFiles.write(slots, copy);
    assertThat(read(copy.toString()))
        .usingRecursiveComparison()
        .ignoringFields("notes", "excesses")
        .isEqualTo(slots);
    return slots;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,0,1/0,1,2/0,2,0/1,0,2/1,1,0/1,2,1",
        "Our rotor/slot;from;to/2;1;3/2;2;1/2;3;2/1;1;2/1;2;3/1;3;1",
        "dst src slice/1.0 0.0 0/2 1 0/0 2 0/2 0 1/0 1 1/1 2 1/1 1 1",
        "slot,from,to/0,a,\"b, left\"/0,\"b, left\",c-right-x/0,c-right-x,a/1,a,c-right-x/1,\"b, left\",a/1,c-right-x,\"b, left\"",
        "6 2 1 3/2 50000000 10000/1 2 0/2 0 1/0/0 1 2",
        "6 2 1 3/6 40000000 9990000 10000/1 2 0/1 2 0/-1 -1 -1/2 0 1/2 0 1/-1 -1 -1"
      })
  void everyFormGivesTheSameSlots(String text) throws IOException {
    Slots slots = readTwice(text);
    assertThat(Arrays.deepToString(slots.peers())).isEqualTo("[[[1], [2], [0]], [[2], [0], [1]]]");
    assertThat(slots.slotPicos())
        .isEqualTo(text.startsWith("6") ? OptionalLong.of(50_000_000) : OptionalLong.empty());
  }

  @Test
  void aCircuitThatContinuesKeepsItsPort() throws IOException {
    Slots slots = readTwice("0,0,1/0,0,2/0,1,0/0,2,0/1,0,2/1,0,3/1,3,0/2,0,0");
    assertThat(slots.peers()[0][0]).containsExactly(1, 2);
    assertThat(slots.peers()[1][0]).containsExactly(3, 2);
    assertThat(slots.notes()).containsExactly("1 of its 3 slots have no circuits");
    slots.requirePorts(2);
    assertThatThrownBy(() -> slots.requirePorts(1))
        .hasMessageEndingWith("s:2: in slot 0, rack 0 sends on 2 ports, and a rack has 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "slot,from,to|s: the file holds no circuits",
        "0,0,1/0,1,0/0,2,3/0,3,2|no path leads from rack 0 to rack 2",
        "0,1,2/1,2,3/2,3,2|no path leads from rack 2 to rack 1",
        "0,0,1/#REF!,1,2/0,1,0|s:2: '#REF!,1,2' starts with a spreadsheet's error",
        "0,0,1/0,1,0/0,1,x|s:3: 'x' is no rack's number",
        "0,0,1/0,1,0/0,1,0,7|s:3: '0,1,0,7' is no circuit",
        "0,0,1/0,1,0/0.5,1,0|s:3: '0.5' is no slot's number",
        "0,0,1/2000000000,1,0|s:2: a schedule may have",
        "6 2 1 3/2 5 1/1 2 0|s:3: the file ends before slice 1 of 2",
        "6 2 1 3/1 5 1/1 2 7|s:3: '7' is neither -1 nor a rack",
        "6 2 1 3/1 5 1/1 0 0|s:3: in slot 0, rack 0 receives on 2 ports",
        "6 2 1 3/0 1 1/1 0 1/1 1 0|s:2: this line must give the number of slices"
      })
  void aBadOneIsRefusedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }
}
