package io.sosipm.linalg.sparse;

import io.sosipm.syntax.Interruption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/**
 * A chordal extension of a graph that is given as a union of cliques, its elements, by approximate
 * minimum degree on the quotient graph (Amestoy, Davis and Duff, 1996). Vertices with the same
 * elements are taken as one. Those that are in very many elements wait for the root.
 */
public final class MinimumDegree {
  /**
   * One step. Its pivots and its rest are a clique of the extension, which holds the elements and
   * the rests of the children. Children come before their parent, and the root is last.
   */
  public record Step(IntList pivots, int[] rest, IntList elements, IntList children) {}

  private static final int LEAST_HUB = 400;

  private final int given;
  private final BitSet late;

  /** Whether a degree counts the vertex's own twins. */
  private final boolean twinsCount;

  private final boolean[] hub;

  /** How many vertices each stands for: none if it is merged or eliminated. */
  private final int[] weight;

  private final int[] nextMember;
  private final int[] lastMember;
  private final int[] degree;
  private final IntList[] elementsOf;

  /** The given elements, and then one for each step. */
  private final int[][] members;

  private final boolean[] absorbed;
  private final int[] size;

  /** For an element next to the pivot: the weight of its vertices outside the new element. */
  private final int[] outside;

  private final int[] elementStamp;
  private final int[] vertexStamp;
  private final PriorityQueue<Long> queue = new PriorityQueue<>();
  private final List<Step> steps = new ArrayList<>();
  private int stamp;

  private MinimumDegree(int count, List<int[]> elements, BitSet late, boolean twinsCount) {
    this.late = late;
    this.twinsCount = twinsCount;
    given = elements.size();
    hub = new boolean[count];
    weight = new int[count];
    nextMember = new int[count];
    lastMember = new int[count];
    degree = new int[count];
    vertexStamp = new int[count];
    elementsOf = IntList.several(count);
    members = Arrays.copyOf(elements.toArray(new int[0][]), given + count);
    absorbed = new boolean[members.length];
    size = new int[members.length];
    outside = new int[members.length];
    elementStamp = new int[members.length];
  }

  /** The steps for so many vertices, of which the late ones come after all others. */
  public static List<Step> steps(int count, List<int[]> elements, BitSet late) {
    return steps(new MinimumDegree(count, elements, late, false));
  }

  private static List<Step> steps(MinimumDegree graph) {
    graph.start();
    for (Long top = graph.queue.poll(); top != null; top = graph.queue.poll()) {
      int vertex = top.intValue();
      if (graph.weight[vertex] > 0 && top == graph.priority(vertex)) {
        Interruption.tick();
        graph.eliminate(vertex);
      }
    }
    graph.finish();
    return graph.steps;
  }

  /**
   * The maximal cliques of the extension, each sorted. A degree that leaves twins out gives less
   * fill as a rule, but takes many vertices that several cliques share too early, and so joins
   * those cliques. The full degree is used where its largest clique is a fifth smaller.
   */
  public static List<int[]> cliques(int count, List<int[]> elements) {
    List<int[]> usual = cliques(steps(count, elements, new BitSet()));
    int wanted = largest(usual) * 4 / 5;
    if (largest(elements) > wanted) {
      return usual;
    }
    List<int[]> other = cliques(steps(new MinimumDegree(count, elements, new BitSet(), true)));
    return largest(other) <= wanted ? other : usual;
  }

  private static int largest(List<int[]> cliques) {
    return cliques.stream().mapToInt(clique -> clique.length).max().orElse(0);
  }

  private static List<int[]> cliques(List<Step> steps) {
    List<int[]> cliques = new ArrayList<>();
    for (Step step : steps) {
      int order = step.pivots.size() + step.rest.length;
      boolean maximal = step.pivots.size() > 0;
      for (int k = 0; k < step.children.size(); k++) {
        maximal &= steps.get(step.children.get(k)).rest.length < order;
      }
      if (maximal) {
        int[] clique = Arrays.copyOf(step.pivots.toArray(), order);
        System.arraycopy(step.rest, 0, clique, step.pivots.size(), step.rest.length);
        Arrays.sort(clique);
        cliques.add(clique);
      }
    }
    return cliques;
  }

  private long priority(int vertex) {
    long neighbours = degree[vertex] + (twinsCount ? weight[vertex] - 1L : 0);
    return (late.get(vertex) ? 1L << 62 : 0) | (neighbours << 32) | vertex;
  }

  private void start() {
    for (int e = 0; e < given; e++) {
      for (int vertex : members[e]) {
        elementsOf[vertex].add(e);
      }
    }
    double most = Math.max(LEAST_HUB, 10 * Math.sqrt(weight.length));
    IntList all = new IntList();
    for (int v = 0; v < weight.length; v++) {
      hub[v] = elementsOf[v].size() > most && hasNeighbours(v, most);
      weight[v] = 1;
      nextMember[v] = -1;
      lastMember[v] = v;
      all.add(v);
    }
    mergeTwins(all);
    for (int e = 0; e < given; e++) {
      IntList kept = new IntList();
      stamp++;
      size[e] = collect(e, kept);
      members[e] = kept.toArray();
    }
    for (int v = 0; v < weight.length; v++) {
      if (weight[v] > 0 && !hub[v]) {
        vertexStamp[v] = ++stamp;
        all.truncate(0);
        for (int k = 0; k < elementsOf[v].size(); k++) {
          degree[v] += collect(elementsOf[v].get(k), all);
        }
        queue.add(priority(v));
      }
    }
  }

  private boolean hasNeighbours(int vertex, double count) {
    int found = 0;
    stamp++;
    for (int k = 0; k < elementsOf[vertex].size() && found <= count; k++) {
      for (int other : members[elementsOf[vertex].get(k)]) {
        found += vertexStamp[other] == stamp ? 0 : 1;
        vertexStamp[other] = stamp;
      }
    }
    return found > count;
  }

  /** Lists an element's vertices that have no stamp yet, and returns their weight without hubs. */
  private int collect(int element, IntList into) {
    int sum = 0;
    for (int vertex : members[element]) {
      if (weight[vertex] > 0 && vertexStamp[vertex] != stamp) {
        vertexStamp[vertex] = stamp;
        into.add(vertex);
        sum += hub[vertex] ? 0 : weight[vertex];
      }
    }
    return sum;
  }

  private void eliminate(int pivot) {
    int fresh = given + steps.size();
    Step step = new Step(new IntList(), new int[0], new IntList(), new IntList());
    IntList around = new IntList();
    vertexStamp[pivot] = ++stamp;
    for (int k = 0; k < elementsOf[pivot].size(); k++) {
      absorb(elementsOf[pivot].get(k), step, around);
    }
    measureOutside(around, pivot);
    take(pivot, step.pivots);
    for (int k = 0; k < around.size(); k++) {
      int vertex = around.get(k);
      if (!hub[vertex]) {
        update(vertex, fresh, step, around);
        if (elementsOf[vertex].size() == 1 && late.get(vertex) == late.get(pivot)) {
          take(vertex, step.pivots);
        }
      }
    }
    mergeTwins(around);
    IntList left = new IntList();
    IntList rest = new IntList();
    for (int k = 0; k < around.size(); k++) {
      int vertex = around.get(k);
      if (weight[vertex] > 0) {
        left.add(vertex);
        addMembers(vertex, rest);
        size[fresh] += hub[vertex] ? 0 : weight[vertex];
      }
    }
    members[fresh] = left.toArray();
    for (int vertex : members[fresh]) {
      if (!hub[vertex]) {
        degree[vertex] = Math.min(weight.length, degree[vertex] + size[fresh] - weight[vertex]);
        queue.add(priority(vertex));
      }
    }
    steps.add(new Step(step.pivots, rest.toArray(), step.elements, step.children));
  }

  private void absorb(int element, Step step, IntList around) {
    if (!absorbed[element]) {
      absorbed[element] = true;
      collect(element, around);
      (element < given ? step.elements : step.children)
          .add(element - (element < given ? 0 : given));
    }
  }

  private void measureOutside(IntList around, int pivot) {
    for (int k = 0; k < around.size(); k++) {
      int vertex = around.get(k);
      for (int i = 0; i < elementsOf[vertex].size() && !hub[vertex] && vertex != pivot; i++) {
        int element = elementsOf[vertex].get(i);
        if (elementStamp[element] != stamp) {
          elementStamp[element] = stamp;
          outside[element] = size[element];
        }
        outside[element] -= weight[vertex];
      }
    }
  }

  /** Leaves in the degree what lies outside the new element, which takes in those within it. */
  private void update(int vertex, int fresh, Step step, IntList around) {
    IntList own = elementsOf[vertex];
    int kept = 0;
    long beyond = 0;
    for (int i = 0; i < own.size(); i++) {
      int element = own.get(i);
      if (outside[element] == 0) {
        absorb(element, step, around);
      }
      if (!absorbed[element]) {
        own.set(kept++, element);
        beyond += outside[element];
      }
    }
    own.truncate(kept);
    own.add(fresh);
    degree[vertex] = (int) Math.min(degree[vertex], beyond);
  }

  /** Lists of elements stay in ascending order, so twins have equal ones. */
  private void mergeTwins(IntList vertices) {
    if (vertices.size() < 2) {
      return;
    }
    Map<Long, Integer> seen = new HashMap<>();
    for (int k = 0; k < vertices.size(); k++) {
      int vertex = vertices.get(k);
      IntList own = elementsOf[vertex];
      if (weight[vertex] == 0 || hub[vertex] || own.size() == 0) {
        continue;
      }
      long hash = late.get(vertex) ? 1 : 0;
      for (int i = 0; i < own.size(); i++) {
        hash = (hash + own.get(i) + 2) * 0x9E3779B97F4A7C15L;
      }
      Integer twin = seen.putIfAbsent(hash, vertex);
      if (twin != null
          && late.get(twin) == late.get(vertex)
          && Arrays.equals(own.toArray(), elementsOf[twin].toArray())) {
        nextMember[lastMember[twin]] = vertex;
        lastMember[twin] = lastMember[vertex];
        weight[twin] += weight[vertex];
        weight[vertex] = 0;
      }
    }
  }

  private void take(int vertex, IntList pivots) {
    addMembers(vertex, pivots);
    weight[vertex] = 0;
  }

  private void addMembers(int vertex, IntList into) {
    for (int member = vertex; member >= 0; member = nextMember[member]) {
      into.add(member);
    }
  }

  private void finish() {
    Step root = new Step(new IntList(), new int[0], new IntList(), new IntList());
    for (int v = 0; v < weight.length; v++) {
      if (hub[v]) {
        take(v, root.pivots);
      }
    }
    IntList none = new IntList();
    for (int element = 0; element < given + steps.size(); element++) {
      absorb(element, root, none);
    }
    steps.add(root);
  }
}
