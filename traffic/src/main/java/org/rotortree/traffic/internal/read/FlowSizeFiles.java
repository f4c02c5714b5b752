package org.rotortree.traffic.internal.read;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.rotortree.internal.Names;
import org.rotortree.traffic.internal.context.ReadContext;
import org.rotortree.traffic.internal.generate.FlowSizes;
import org.rotortree.traffic.internal.generate.FlowSizes.Between;
import org.rotortree.traffic.internal.text.FlowSizeTable;
import org.rotortree.traffic.internal.text.FlowSizeTable.Contents;
import org.rotortree.traffic.internal.text.FlowSizeTable.Mean;
import org.rotortree.traffic.internal.text.FlowSizeTable.Point;

/** Files of flow sizes: a size and a cumulative fraction or percentage on each line. */
public final class FlowSizeFiles {
  /** How far from 1 a sum of rounded shares may end. */
  private static final double ROUNDING = 1e-6;

  private static final double MOST_BYTES = 1e15;
  private static final double MEAN_TOLERANCE = 0.05;
  private static final double DEEPEST_DIP = 0.02;

  private FlowSizeFiles() {}

  public static FlowSizes read(Path file) {
    return read(file, null, null);
  }

  /** What is null is left to the file. */
  public static FlowSizes read(Path file, @Nullable Long unitBytes, @Nullable Between between) {
    return SmallFiles.read(
        file,
        "flow sizes are",
        (input, context) -> {
          Contents contents = FlowSizeTable.read(input.lines(), unitBytes, context);
          Mean mean = contents.mean();
          FlowSizes sizes = checked(contents.points(), mean != null && mean.alone(), context);
          Between drawn =
              between != null
                  ? between
                  : mean == null ? Between.UNIFORM : shownBy(mean, sizes, context);
          return new FlowSizes(sizes.bytes(), sizes.fractions(), drawn, List.copyOf(context.notes));
        });
  }

  private static Between shownBy(Mean stated, FlowSizes sizes, ReadContext context) {
    ToDoubleFunction<Between> error =
        way -> Math.abs(sizes.drawn(way).meanBytes() / stated.bytes() - 1);
    Between nearest =
        error.applyAsDouble(Between.STEPS) < error.applyAsDouble(Between.UNIFORM)
            ? Between.STEPS
            : Between.UNIFORM;
    context.line = stated.line();
    if (error.applyAsDouble(nearest) < MEAN_TOLERANCE) {
      context.note("the mean that this line states fits --sizes-between " + Names.of(nearest));
      return nearest;
    }
    // Some files start with their number of points.
    if (stated.alone() && stated.bytes() != sizes.bytes().size()) {
      throw context.refuse(
          Names.quote(exact(stated.bytes()))
              + " is not a size and a share, nor the mean of the sizes below; correct it, or add --sizes-between");
    }
    context.note("this number is not the mean of the sizes below, and is ignored");
    return Between.UNIFORM;
  }

  /** Homa's files were interpolated by hand, and their shares dip here and there. */
  private static FlowSizes checked(List<Point> points, boolean mayDip, ReadContext context) {
    boolean percentages =
        points.stream()
            .anyMatch(point -> !point.percent() && point.share().doubleValue() > 1 + ROUNDING);
    List<Double> fractions = new ArrayList<>();
    Point before = points.get(0);
    double reached = 0;
    for (Point point : points) {
      context.line = point.line();
      double fraction =
          point.share().movePointLeft(percentages || point.percent() ? 2 : 0).doubleValue();
      if (point.bytes() < 0 || point.bytes() > MOST_BYTES) {
        throw context.refuse("a size must be from 0 bytes to a petabyte");
      }
      if (fraction < 0 || fraction > 1 + ROUNDING) {
        throw context.refuse(
            "the share "
                + share(point)
                + " is not from 0 to 1, or to 100%; the size comes first, then the share");
      }
      if (point.bytes() < before.bytes()) {
        throw context.refuse(
            "the size falls, from %s to %s bytes; sort the lines by size"
                .formatted(size(before), size(point)));
      }
      if (mayDip && fraction < reached && fraction > reached - DEEPEST_DIP) {
        context.note("the share dips; such sizes are not drawn");
        fraction = reached;
      }
      if (Math.min(1, fraction) < reached) {
        throw context.refuse(
            "the share falls, from %s to %s; it must be cumulative, the share of all flows up to this size"
                .formatted(share(before), share(point)));
      }
      reached = Math.min(1, fraction);
      fractions.add(reached);
      before = point;
    }
    if (reached < 1 - ROUNDING) {
      throw context.refuse(
          "the distribution ends at "
              + share(before)
              + ", and must reach 1, or 100 in percentages; is the file cut short?");
    }
    if (before.bytes() == 0) {
      throw context.refuse("every size is 0");
    }
    fractions.set(fractions.size() - 1, 1.0);
    return new FlowSizes(
        points.stream().map(Point::bytes).toList(), List.copyOf(fractions), List.of());
  }

  private static String share(Point point) {
    return point.share().toPlainString() + (point.percent() ? "%" : "");
  }

  private static String size(Point point) {
    return exact(point.bytes());
  }

  private static String exact(double value) {
    return exact(BigDecimal.valueOf(value));
  }

  private static String exact(BigDecimal value) {
    BigDecimal number = value.stripTrailingZeros();
    return number.scale() < 0 ? number.toPlainString() : number.toString();
  }

  /** Reading this in the same unit gives the same points. */
  public static void write(FlowSizes sizes, long unitBytes, Writer out) throws IOException {
    out.write(unitBytes == 1 ? "size_bytes,fraction\n" : "size,fraction\n");
    for (int i = 0; i < sizes.bytes().size(); i++) {
      BigDecimal size =
          BigDecimal.valueOf(sizes.bytes().get(i))
              .divide(BigDecimal.valueOf(unitBytes), new MathContext(22));
      out.write(exact(size) + "," + exact(sizes.fractions().get(i)) + "\n");
    }
  }
}
