package io.sosipm.spark.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The left-looking Cholesky factorisation, a band of columns at a time:
 *
 * <pre>
 * C = H[J:, J] − L[J:, :J] L[J, :J]ᵀ     a share fetches the columns of L[J, :J] that it has of L
 * L_JJ L_JJᵀ = C_J                       every executor fetches C_J and factors it
 * L[J+1:, J] = C[J+1:] L_JJ⁻ᵀ
 * </pre>
 *
 * <p>L lies on the grid, so each of its tiles goes to one column of executors. Their partial sums
 * meet at the owner of a row, which divides it and deals it out. That takes four jobs, or two with
 * one column. The driver factors the last diagonal block, which is all of H if there is one band.
 */
final class PanelCholesky {
  private final Workers workers;
  private final Layout layout;
  private final List<TileMatrix> panels = new ArrayList<>();
  private final List<Pivot> pivots = new ArrayList<>();

  /** Owns the panels, and the row bands until they are used. */
  private final Scope scope;

  /** L[J, :J] for the next band J; there is none for the first. */
  private @Nullable TileMatrix rowBand;

  private PanelCholesky(Workers workers, Layout layout, Scope scope) {
    this.workers = workers;
    this.layout = layout;
    this.scope = scope;
  }

  /** Empty if a pivot is not positive. */
  static Optional<PanelFactor> factor(Workers workers, Layout layout, HessianPanels hessian) {
    return factor(workers, layout, hessian::panel, layout.bands(), tile -> {});
  }

  /**
   * Factors the first bands only.
   *
   * @param matrix each band's lower tiles, as {@link HessianPanels#panel} gives them
   * @param complement gets the lower tiles of the Schur complement that those bands leave
   */
  static Optional<PanelFactor> factor(
      Workers workers,
      Layout layout,
      IntFunction<Share.Task<List<Tile>>> matrix,
      int bands,
      Consumer<Tile> complement) {
    try (Scope scope = new Scope()) {
      PanelCholesky cholesky = new PanelCholesky(workers, layout, scope);
      for (int band = 0; band < bands; band++) {
        Optional<Pivot> pivot = cholesky.step(matrix.apply(band), band);
        if (pivot.isEmpty()) {
          return Optional.empty();
        }
        cholesky.pivots.add(pivot.get());
      }
      for (int band = bands; band < layout.bands(); band++) {
        cholesky.reduce(matrix.apply(band), band).forEach(complement);
      }
      return Optional.of(
          new PanelFactor(workers, layout, cholesky.panels, cholesky.pivots, scope.handOver()));
    }
  }

  /** Brings a band's C to the driver, and eliminates nothing. */
  private List<Tile> reduce(Share.Task<List<Tile>> hessian, int band) {
    try (RowExchange sums =
        RowExchange.sum(workers, "C, panel " + band, layout, partsOfC(hessian, band))) {
      List<Tile> reduced =
          sums.send(name("partial sums", band)).collectLower(workers, name("Hessian", band));
      releaseRowBand();
      if (band + 1 < layout.bands()) {
        rowBand = scope.own(TileMatrix.rowBand(workers, panels, layout, band + 1));
        workers.compute(name("row band", band + 1), List.of(rowBand));
      }
      return reduced;
    }
  }

  private Optional<Pivot> step(Share.Task<List<Tile>> hessian, int band) {
    if (band + 1 == layout.bands()) {
      return Pivot.factor(layout, band, reduce(hessian, band));
    }
    try (RowExchange sums =
        RowExchange.sum(workers, "C, panel " + band, layout, partsOfC(hessian, band))) {
      TileMatrix reduced = sums.send(name("partial sums", band));

      try (reduced;
          TileMatrix diagonal =
              TileMatrix.rowBand(workers, List.of(reduced.cached()), layout, band)) {
        workers.compute(name("Hessian", band), List.of(reduced, diagonal));
        sums.parcels().forEach(TileMatrix::close);
        releaseRowBand();
        return eliminateWithOnePivot(reduced, diagonal, band);
      }
    }
  }

  private Share.Task<List<Tile>> partsOfC(Share.Task<List<Tile>> hessian, int band) {
    TileMatrix right = rowBand;
    if (right == null) {
      return hessian;
    }
    List<TileMatrix> left = List.copyOf(panels);
    Layout cut = layout;
    return share -> {
      List<Tile> c =
          cut.lowerPanel(share.gridRows(cut.first(band), cut.tiles()), band, hessian.run(share));
      List<Tile> rows = right.gatherGridColumn(share, cut.first(band), cut.end(band));
      TileProducts.add(-1, left, share, rows, true, c);
      return c;
    };
  }

  /**
   * Executors on unlike processors get unlike factors of C_J, and one may get none. Once they have,
   * the driver factors it for them.
   */
  private Optional<Pivot> eliminateWithOnePivot(TileMatrix reduced, TileMatrix diagonal, int band) {
    if (workers.roundAlike()) {
      Optional<Pivot> pivot = eliminate(reduced, pivotOf(diagonal, layout, band), band);
      if (workers.roundAlike()) {
        return pivot;
      }
    }
    Optional<Pivot> pivot =
        Pivot.factor(layout, band, diagonal.collectLower(workers, name("diagonal block", band)));
    if (pivot.isEmpty()) {
      return pivot;
    }
    try (Shipped<Pivot> sent = workers.ship(pivot.get(), pivot.get().entries())) {
      return eliminate(reduced, share -> Optional.of(sent.value()), band);
    }
  }

  /** Empty if a pivot is not positive, or if the shares disagree, which the workers then note. */
  private Optional<Pivot> eliminate(
      TileMatrix reduced, Share.Task<Optional<Pivot>> pivot, int band) {
    try (RowExchange dealing =
        RowExchange.toGrid(
            workers, "L, panel " + band, layout, below(reduced, pivot, layout.end(band)))) {
      TileMatrix panel = scope.own(dealing.received().cached());
      panels.add(panel);
      // Reading the next row band computes the new panel.
      TileMatrix next = scope.own(TileMatrix.rowBand(workers, panels, layout, band + 1));
      List<TileMatrix> first = dealing.parcels().isEmpty() ? List.of(next) : dealing.parcels();
      List<PivotPart> parts =
          workers.run(name("Cholesky", band), (Share share) -> advance(share, pivot, first));
      if (parts.stream().map(PivotPart::digest).distinct().count() > 1) {
        workers.noteUnlikeRounding();
        next.close();
        panels.remove(band).close();
        return Optional.empty();
      }
      List<Tile> sent = parts.stream().flatMap(part -> part.rows().stream()).toList();
      if (sent.isEmpty()) {
        return Optional.empty();
      }
      first.forEach(TileMatrix::seal);
      if (!dealing.parcels().isEmpty()) {
        workers.compute(name("dealing", band), List.of(next));
      }
      panel.seal();
      rowBand = next;
      return Optional.of(Pivot.of(layout, band, sent));
    }
  }

  private static Share.Task<Optional<Pivot>> pivotOf(TileMatrix diagonal, Layout layout, int band) {
    String key = UUID.randomUUID().toString();
    return share ->
        TaskMemo.get(key, () -> Pivot.factor(layout, band, diagonal.gather(share, layout, band)));
  }

  /** L[J+1:, J], by rows. It works on copies, so that Spark may repeat a task. */
  private static Share.Task<List<Tile>> below(
      TileMatrix reduced, Share.Task<Optional<Pivot>> pivot, int firstRow) {
    return share ->
        pivot
            .run(share)
            .orElseThrow()
            .divide(
                reduced.read(share).stream()
                    .filter(tile -> tile.row() >= firstRow)
                    .map(Tile::copy)
                    .toList());
  }

  /** Computes what follows from the pivot, and returns the share's rows of that for the driver. */
  private static PivotPart advance(
      Share share, Share.Task<Optional<Pivot>> pivot, List<TileMatrix> next) {
    Optional<Pivot> factor = pivot.run(share);
    if (factor.isPresent()) {
      next.forEach(matrix -> matrix.read(share));
    }
    return factor
        .map(whole -> new PivotPart(whole.digest(), whole.rowsOf(share)))
        .orElse(new PivotPart(0, List.of()));
  }

  /** A share's rows of L_JJ, and the digest of all that it has of it; zero if it has none. */
  private record PivotPart(long digest, List<Tile> rows) implements Serializable {}

  private void releaseRowBand() {
    if (rowBand != null) {
      rowBand.close();
    }
  }

  private String name(String step, int band) {
    return step + ", panel " + (band + 1) + " of " + layout.bands();
  }
}
