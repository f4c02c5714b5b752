package org.rotortree.traffic.internal.formats;

import java.io.IOException;
import java.util.regex.Pattern;
import org.rotortree.traffic.internal.json.JsonTraceReader;
import org.rotortree.traffic.internal.text.InputViews;

/** Workloads of training simulators, which are recognised only to say why they cannot be read. */
final class UnsupportedWorkloads {
  private static final Pattern SIMAI =
      Pattern.compile(
          "\\s*+(MICRO|DATA|MODEL|HYBRID_\\w++|DISTRIBUTED_INFERENCE)\\b.*+\\s++\\d++\\s++\\S++\\s++-?\\d++\\s++\\d++\\s++[A-Z]{4}");
  private static final Pattern CHAKRA =
      Pattern.compile(
          "\\d-chakra\\.\\d|\"(ctrl_deps|ctrlDeps|data_deps|dataDeps)\"\\s*:|\"COMM_(COLL|SEND|RECV)_NODE\"");

  private UnsupportedWorkloads() {}

  static boolean matches(InputViews input) throws IOException {
    return (JsonTraceReader.startsJson(input.head()) && CHAKRA.matcher(input.head()).find())
        || SIMAI.matcher(input.head()).lookingAt();
  }

  static String advice(InputViews input) throws IOException {
    return JsonTraceReader.startsJson(input.head())
        ? "this is a Chakra execution trace, which is unsupported; write all its ranks as one GOAL file"
        : "this is a SimAI or ASTRA-sim workload, which is unsupported, as it names collectives and not who sends to whom;"
            + " write it as GOAL, or use a fabric's --pattern training";
  }
}
