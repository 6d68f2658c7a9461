package io.sosipm.frames;

import io.sosipm.conditions.Condition;
import io.sosipm.conditions.Conditions;
import io.sosipm.conditions.Domain;
import io.sosipm.exact.Bounds;
import io.sosipm.exact.Frame;
import io.sosipm.syntax.Selectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hipparchus.fraction.BigFraction;

/**
 * The first choice of frames. An inequality has its points on its own set, and along the variables
 * that its set does not confine, in a frame that the coefficients suggest. Stored checkpoints are
 * for this choice, so it must stay as it is.
 */
public final class FirstFraming {
  private FirstFraming() {}

  /** The frames for any conditions. */
  public static Framing of(Conditions conditions) {
    return of(conditions, false);
  }

  /**
   * The same for wide arithmetic, without the exact work for frames that {@link WideFraming} would
   * replace.
   */
  public static Framing forWide(Conditions conditions) {
    return of(
        conditions,
        conditions.program().unknowns().stream().allMatch(unknown -> unknown.arguments().isEmpty())
            && conditions.list().stream()
                .allMatch(
                    each ->
                        each.variables().isEmpty()
                            || (!each.isIdentity() && WideFraming.hasOwnFrame(each))));
  }

  private static Framing of(Conditions conditions, boolean replaced) {
    List<Condition> inequalities = new ArrayList<>();
    for (Condition each : conditions.list()) {
      if (!each.isIdentity() && !each.isVoid()) {
        inequalities.add(each);
      }
    }
    return conditions.isBound() && !inequalities.isEmpty()
        ? byKnownPart(inequalities.get(0))
        : byOperators(conditions, inequalities, replaced);
  }

  /** Where the only unknown is a level, the known part tells all, and its constant nothing. */
  private static Framing byKnownPart(Condition condition) {
    Region region = Region.of(condition.domain(), List.of(condition.expression().knownPart()));
    BitSet open = new BitSet();
    for (int j = 0; j < region.ranges().size(); j++) {
      open.set(j, !region.ranges().get(j).isFinite());
    }
    return new Framing(
        List.of(new Framing.Site(condition, region.frame(), region.origins(), open)),
        region.frame());
  }

  private static Framing byOperators(
      Conditions conditions, List<Condition> inequalities, boolean replaced) {
    Map<Domain, Map<String, Extent>> bySet = new HashMap<>();
    Set<String> unconfined = new LinkedHashSet<>();
    for (Condition each : inequalities) {
      Map<String, Extent> confined =
          bySet.computeIfAbsent(each.domain(), FirstFraming::confinement);
      each.variables().stream()
          .filter(name -> !confined.containsKey(name) && !Selectors.is(name))
          .forEach(unconfined::add);
    }
    List<String> selectors =
        Selectors.among(
            conditions.list().stream()
                .flatMap(each -> each.variables().stream())
                .distinct()
                .toList());
    Frame unit =
        Frame.unit(
            Stream.concat(conditions.program().variables().stream(), selectors.stream()).toList());
    Frame start = Extent.apply(unit, Extent.hulls(List.copyOf(bySet.values())));
    Map<String, BigFraction> anchor = Clues.anchor(conditions.list());
    Frame open = start;
    Frame origin = start;
    if (!unconfined.isEmpty()) {
      Set<String> adrift = new LinkedHashSet<>(unconfined);
      adrift.removeAll(anchor.keySet());
      Frame anchored = centredAt(start, anchor, unconfined);
      if (!replaced) {
        open = Centring.centre(anchored, Clues.data(inequalities), bits(start, adrift));
        open = Centring.balance(open, Clues.data(inequalities), bits(start, unconfined));
      }
      origin = Centring.centre(anchored, Clues.knownParts(inequalities), bits(start, adrift));
    }
    List<Frame> origins = List.of(centredAt(origin, anchor, anchor.keySet()), unit);
    List<Framing.Site> sites = new ArrayList<>();
    for (Condition each : inequalities) {
      sites.add(site(each, bySet.getOrDefault(each.domain(), Map.of()), open, origins));
    }
    return new Framing(sites, open);
  }

  private static Framing.Site site(
      Condition condition, Map<String, Extent> confined, Frame open, List<Frame> origins) {
    List<String> variables = condition.variables();
    Map<String, Extent> extents = new HashMap<>(confined);
    BitSet free = new BitSet();
    Frame own = Frame.gathered(variables, List.of(open));
    for (int j = 0; j < variables.size(); j++) {
      Bounds range = condition.domain().ranges().get(j);
      Extent extent = Extent.of(own, j);
      free.set(j, !confined.containsKey(variables.get(j)) && !Selectors.is(variables.get(j)));
      extents.putIfAbsent(variables.get(j), range.isFinite() ? extent : extent.movedInto(range));
    }
    Frame unit = Frame.unit(variables);
    List<Frame> centres =
        origins.stream()
            .map(origin -> unit.about(Frame.gathered(variables, List.of(origin)).centre()))
            .distinct()
            .toList();
    return new Framing.Site(
        condition, RowBalance.of(condition, Extent.apply(unit, extents)), centres, free);
  }

  private static Map<String, Extent> confinement(Domain domain) {
    Map<String, Extent> extents = new HashMap<>();
    if (domain.variables().isEmpty()) {
      return extents;
    }
    Region region = Region.of(domain, List.of());
    for (int j = 0; j < domain.variables().size(); j++) {
      if (region.ranges().get(j).isFinite() && region.ranges().get(j).isWide()) {
        extents.put(domain.variables().get(j), Extent.of(region.frame(), j));
      }
    }
    return extents;
  }

  private static BitSet bits(Frame frame, Set<String> names) {
    BitSet bits = new BitSet();
    for (int j = 0; j < frame.size(); j++) {
      bits.set(j, names.contains(frame.variables().get(j)));
    }
    return bits;
  }

  private static Frame centredAt(Frame start, Map<String, BigFraction> point, Set<String> names) {
    List<BigFraction> centre = new ArrayList<>(start.centre());
    bits(start, names).stream()
        .forEach(j -> centre.set(j, point.getOrDefault(start.variables().get(j), centre.get(j))));
    return new Frame(start.variables(), List.copyOf(centre), start.halfWidth());
  }
}
