package io.sosipm.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What declared angles add to a problem: two variables each, and the circle that they lie on. */
final class Circles {
  private final List<Angle> angles;
  private final Map<String, Angle> byName = new HashMap<>();
  private final Map<String, Constraint> byVariable = new HashMap<>();

  Circles(List<Angle> angles) {
    this.angles = List.copyOf(angles);
    for (Angle angle : angles) {
      Declarations.requireFree(angle.name());
      if (byName.put(angle.name(), angle) != null) {
        throw new InputException("the angle " + angle + " is declared twice");
      }
      Constraint circle = angle.circle();
      angle.variables().forEach(variable -> byVariable.put(variable, circle));
    }
  }

  List<Angle> angles() {
    return angles;
  }

  /** A problem's variables. An angle's two stand where its name is declared, or else last. */
  List<String> variables(List<String> declared, Set<String> used) {
    Set<String> all = new TreeSet<>(used);
    all.addAll(byVariable.keySet());
    for (Angle angle : angles) {
      if (used.contains(angle.name())) {
        throw new InputException("the angle " + angle + " may appear only in sin and cos");
      }
    }
    List<String> expanded = new ArrayList<>();
    for (String name : declared) {
      Angle angle = byName.get(name);
      expanded.addAll(angle == null ? List.of(name) : angle.variables());
    }
    if (!declared.isEmpty()) {
      Set<String> placed = Set.copyOf(expanded);
      angles.forEach(
          angle ->
              angle.variables().stream().filter(v -> !placed.contains(v)).forEach(expanded::add));
    }
    return Declarations.variables(expanded, all);
  }

  /** The circles of all angles. */
  List<Constraint> all() {
    return angles.stream().map(Angle::circle).toList();
  }

  /** A requirement whose set has the circle of each angle that it mentions. */
  Requirement confine(Requirement requirement) {
    if (angles.isEmpty()) {
      return requirement;
    }
    Set<Constraint> missing = new LinkedHashSet<>();
    for (String variable : requirement.variables()) {
      Constraint circle = byVariable.get(variable);
      if (circle != null && !requirement.domain().contains(circle)) {
        missing.add(circle);
      }
    }
    return missing.isEmpty() ? requirement : requirement.on(missing);
  }
}
