package io.sosipm.spark.engine;

import io.sosipm.hessian.ShiftLadder;
import io.sosipm.linalg.sparse.Elements;
import io.sosipm.linalg.sparse.LargeFronts;
import java.util.List;
import java.util.function.Function;

/**
 * A large front of a sparse factor, by {@link PanelCholesky}. After a loss it is eliminated again.
 */
final class DistributedFront implements LargeFronts.Columns, Held {
  private final Cluster cluster;
  private final Placement placement;
  private final Shipped<Elements> elements;
  private final FrontTiles.Source source;
  private final ShiftLadder shifts;
  private final FrontTiles tiles;
  private final double[] update;
  private final Recoverable<PanelFactor> factor;

  /** Eliminates the front; the ladder is that of the same front in earlier iterations. */
  DistributedFront(
      Cluster cluster,
      Placement placement,
      Shipped<Elements> elements,
      FrontTiles.Source source,
      ShiftLadder shifts) {
    this.cluster = cluster;
    this.placement = placement;
    this.elements = elements;
    this.source = source;
    this.shifts = shifts;
    tiles = FrontTiles.of(source.assembly().front(), placement);
    long rest = (long) tiles.order() - tiles.pivots();
    update = new double[Math.toIntExact(rest * (rest + 1) / 2)];
    factor = new Recoverable<>(cluster, this::eliminate);
    factor.use(Function.identity());
  }

  private PanelFactor eliminate() {
    Workers workers = cluster.workers(tiles.layout().tiles(), placement.gridColumns());
    try (Shipped<FrontTiles.Source> shipped = workers.ship(source, Double.POSITIVE_INFINITY)) {
      return shifts.climb(
          shift ->
              PanelCholesky.factor(
                  workers,
                  tiles.layout(),
                  band -> panel(tiles, band, elements, shipped, shift / ShiftLadder.LEAST),
                  tiles.pivotBands(),
                  tile -> tiles.pack(tile, update)));
    }
  }

  private static Share.Task<List<Tile>> panel(
      FrontTiles tiles,
      int band,
      Shipped<Elements> elements,
      Shipped<FrontTiles.Source> source,
      double floors) {
    return share -> tiles.panel(share, band, elements.value(), source.value(), floors);
  }

  @Override
  public double[] update() {
    return update;
  }

  @Override
  public double[] forward(double[] x) {
    return tiles.padded(x, b -> factor.use(panels -> panels.substitute(b, false)));
  }

  @Override
  public double[] backward(double[] x) {
    return tiles.padded(x, b -> factor.use(panels -> panels.substitute(b, true)));
  }

  @Override
  public void close() {
    factor.close();
  }
}
