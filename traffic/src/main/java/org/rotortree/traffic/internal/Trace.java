package org.rotortree.traffic.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.rotortree.BadInputException;
import org.rotortree.internal.Failures;

/** A trace file, parsed once and kept so that it can be run many times. */
public final class Trace implements AutoCloseable {
  private static final int BUDGET_INTS = 4 << 20;

  private final Spool spool = new Spool(BUDGET_INTS);
  private final List<String> hosts = new ArrayList<>();
  private final Map<String, Integer> hostIds = new HashMap<>();
  private final RecordedTraffic traffic = new RecordedTraffic(spool.new Lane(), hosts);
  private String sha256 = "";

  private Trace() {}

  public static Trace read(Path file, TraceFormat format) {
    Trace trace = new Trace();
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      if (format == TraceFormat.TRIGRAMS) {
        Trigrams.read(in, trace::add);
      } else {
        LabelList.read(file.toString(), in, (label, line) -> trace.add(label));
      }
      trace.sha256 = HexFormat.of().formatHex(in.getMessageDigest().digest());
    } catch (IOException e) {
      trace.close();
      throw Failures.cannot("read", file, e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    if (trace.traffic.requests() == 0) {
      throw new BadInputException(file + ": the file holds no requests");
    }
    return trace;
  }

  private void add(String label) {
    traffic.add(
        hostIds.computeIfAbsent(
            label,
            key -> {
              hosts.add(key);
              return hosts.size() - 1;
            }));
    spool.spillIfFull();
  }

  public Traffic traffic() {
    return traffic;
  }

  public String sha256() {
    return sha256;
  }

  @Override
  public void close() {
    spool.close();
  }
}
