package io.sosipm.linalg.sparse;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The plan of a multifrontal factorisation of a sum of dense elements. The first indices have
 * positive pivots. Each of the others is a constraint with a negative one, and is eliminated after
 * the rows of its element, so that the factor needs no exchanges.
 *
 * @param fronts among the ordinary ones, children before their parents
 * @param parts lists of fronts that need nothing from outside their own list
 * @param top the fronts that are left after those
 * @param ordinary the number of fronts that one JVM eliminates; any after them are for {@link
 *     LargeFronts}
 */
public record FrontTree(int size, List<Front> fronts, List<int[]> parts, int[] top, int ordinary)
    implements Serializable {

  /** Constraints do not wait for a row that has more of them, or all would meet in its front. */
  private static final int BUSY_ROW = 48;

  /**
   * Plans a factorisation.
   *
   * @param rows the number of indices with a positive pivot
   * @param elements the indices of each, ascending
   * @param parts into how many parts the work should fall, if it can
   */
  public static FrontTree of(int rows, int size, List<int[]> elements, int parts) {
    List<int[]> positive = new ArrayList<>();
    for (int[] element : elements) {
      int count = element.length;
      while (count > 0 && element[count - 1] >= rows) {
        count--;
      }
      positive.add(count == element.length ? element : Arrays.copyOf(element, count));
    }
    Branches branches = Branches.of(rows, positive, parts);
    return new FrontTree(
        size,
        fronts(branches.steps(), elements, rows, size),
        branches.parts(),
        branches.top(),
        branches.steps().size());
  }

  /** The flops of the factorisation. */
  public double flops() {
    return fronts.stream()
        .mapToDouble(front -> Front.flops(front.pivots(), front.order() - front.pivots()))
        .sum();
  }

  /** The entries of the factor in the ordinary fronts. */
  public double entries() {
    return fronts.stream().limit(ordinary).mapToDouble(Front::entries).sum();
  }

  /** The entries of the updates that a part leaves for the top. */
  public double leaving(int[] part) {
    return Arrays.stream(part).mapToDouble(this::growth).sum();
  }

  /** The most entries of updates that wait for their parents at once in a part. */
  public double waiting(int[] part) {
    return peak(part, 0);
  }

  /** The same in the top, which starts with all that the parts leave. */
  public double waitingInTop() {
    return peak(top, parts.stream().mapToDouble(this::leaving).sum());
  }

  private double peak(int[] list, double start) {
    double held = start;
    double most = start;
    for (int s : list) {
      held += growth(s);
      most = Math.max(most, held);
    }
    return most;
  }

  /** A front's update, less those of its children. */
  private double growth(int s) {
    return update(s) - Arrays.stream(fronts.get(s).children()).mapToDouble(this::update).sum();
  }

  private double update(int s) {
    double rest = fronts.get(s).order() - fronts.get(s).pivots();
    return rest * (rest + 1) / 2;
  }

  /** The order of the largest ordinary front. */
  public int largest() {
    return fronts.stream().limit(ordinary).mapToInt(Front::order).max().orElse(0);
  }

  /** The fronts that are not ordinary. */
  public List<Front> large() {
    return fronts.subList(ordinary, fronts.size());
  }

  /**
   * The same factorisation, in which each front above this order gives its positive pivots to a
   * large front, if they are a fair part of it. Those and all that wait for them are in the top.
   */
  public FrontTree splitAbove(int widest) {
    List<Front> split = new ArrayList<>(fronts);
    BitSet late = new BitSet();
    Arrays.stream(top).forEach(late::set);
    IntList last = new IntList();
    for (int s = 0; s < ordinary; s++) {
      Front front = fronts.get(s);
      boolean large = front.order() > widest && 4L * front.positive() >= front.order();
      if (large) {
        last.add(split.size());
        split.set(s, front.afterPositivePart(split.size()));
        split.add(front.positivePart());
      }
      if (large || late.get(s) || Arrays.stream(front.children()).anyMatch(late::get)) {
        late.set(s);
        last.add(s);
      }
    }
    List<int[]> left =
        parts.stream()
            .map(part -> Arrays.stream(part).filter(s -> !late.get(s)).toArray())
            .filter(part -> part.length > 0)
            .toList();
    return new FrontTree(size, split, left, last.toArray(), ordinary);
  }

  private static List<Front> fronts(
      List<MinimumDegree.Step> steps, List<int[]> elements, int rows, int size) {
    IntList[] settled = IntList.several(steps.size());
    IntList[] passing = IntList.several(steps.size());
    placeConstraints(steps, elements, rows, size, settled, passing);
    List<Front> fronts = new ArrayList<>();
    int[] place = new int[size];
    for (MinimumDegree.Step step : steps) {
      IntList all = new IntList();
      all.addAll(step.pivots());
      all.addAll(settled[fronts.size()]);
      for (int index : step.rest()) {
        all.add(index);
      }
      all.addAll(passing[fronts.size()]);
      for (int k = 0; k < all.size(); k++) {
        place[all.get(k)] = k;
      }
      int[] own = step.elements().toArray();
      int[] children = step.children().toArray();
      int[][] elementPlaces = new int[own.length][];
      Arrays.setAll(elementPlaces, k -> places(elements.get(own[k]), 0, place));
      int[][] childPlaces = new int[children.length][];
      Arrays.setAll(
          childPlaces,
          k -> places(fronts.get(children[k]).indices(), fronts.get(children[k]).pivots(), place));
      fronts.add(
          new Front(
              all.toArray(),
              step.pivots().size(),
              settled[fronts.size()].size(),
              own,
              elementPlaces,
              children,
              childPlaces));
    }
    return fronts;
  }

  private static int[] places(int[] indices, int from, int[] place) {
    int[] places = new int[indices.length - from];
    for (int k = 0; k < places.length; k++) {
      places[k] = place[indices[from + k]];
    }
    return places;
  }

  /** A constraint that is in several elements settles at the root. */
  private static void placeConstraints(
      List<MinimumDegree.Step> steps,
      List<int[]> elements,
      int rows,
      int size,
      IntList[] settled,
      IntList[] passing) {
    int root = steps.size() - 1;
    int[] parent = Branches.parents(steps);
    int[] frontOf = new int[rows];
    int[] load = new int[rows];
    IntList[] entering = IntList.several(size - rows);
    int[][] reach = new int[size - rows][0];
    for (int s = 0; s <= root; s++) {
      for (int row : steps.get(s).pivots().toArray()) {
        frontOf[row] = s;
      }
      for (int e : steps.get(s).elements().toArray()) {
        int[] element = elements.get(e);
        for (int k = element.length - 1; k >= 0 && element[k] >= rows; k--) {
          entering[element[k] - rows].add(s);
          reach[element[k] - rows] = element;
          Arrays.stream(element).filter(row -> row < rows).forEach(row -> load[row]++);
        }
      }
    }
    for (int c = 0; c < size - rows; c++) {
      int home =
          entering[c].size() != 1
              ? root
              : Arrays.stream(reach[c])
                  .filter(row -> row < rows && load[row] <= BUSY_ROW)
                  .map(row -> frontOf[row])
                  .max()
                  .orElse(root);
      settled[home].add(rows + c);
      for (int first : entering[c].toArray()) {
        for (int s = first; s != home && !endsWith(passing[s], rows + c); s = parent[s]) {
          passing[s].add(rows + c);
        }
      }
    }
  }

  private static boolean endsWith(IntList list, int item) {
    return list.size() > 0 && list.get(list.size() - 1) == item;
  }
}
