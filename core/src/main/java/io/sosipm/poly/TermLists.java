package io.sosipm.poly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Converts between polynomials and lists of terms. */
final class TermLists {
  private TermLists() {}

  static List<Term> toTerms(Polynomial polynomial, List<String> variables) {
    Map<String, Integer> positions = positions(variables);
    List<Term> terms = new ArrayList<>(polynomial.termCount());
    for (int i = 0; i < polynomial.termCount(); i++) {
      Index index = polynomial.index(i);
      int[] exponents = new int[variables.size()];
      for (int j = 0; j < index.size(); j++) {
        Integer position = positions.get(index.name(j));
        if (position == null) {
          throw new IllegalArgumentException(index.name(j) + " is not among " + variables);
        }
        exponents[position] = index.exponent(j);
      }
      terms.add(new Term(exponents, polynomial.coefficient(i)));
    }
    return Collections.unmodifiableList(terms);
  }

  static Polynomial fromTerms(List<String> variables, Basis basis, List<Term> terms) {
    Map<String, Integer> sorted = new TreeMap<>(positions(variables));
    String[] names = sorted.keySet().toArray(new String[0]);
    int[] positions = sorted.values().stream().mapToInt(Integer::intValue).toArray();
    Collector sum = new Collector(basis);
    for (Term term : terms) {
      int[] exponents = term.exponents();
      if (exponents.length != names.length) {
        throw new IllegalArgumentException("a term needs one exponent for each of " + variables);
      }
      String[] present = new String[names.length];
      int[] degrees = new int[names.length];
      int count = 0;
      for (int j = 0; j < names.length; j++) {
        if (exponents[positions[j]] > 0) {
          present[count] = names[j];
          degrees[count++] = exponents[positions[j]];
        }
      }
      Index index = new Index(Arrays.copyOf(present, count), Arrays.copyOf(degrees, count));
      sum.add(index, term.coefficient());
    }
    return sum.toPolynomial();
  }

  static List<SparseTerm> toSparseTerms(Polynomial polynomial) {
    SparseTerm[] terms = new SparseTerm[polynomial.termCount()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = new SparseTerm(polynomial.index(i), polynomial.coefficient(i));
    }
    return List.of(terms);
  }

  static Polynomial fromSparseTerms(Basis basis, List<SparseTerm> terms) {
    Collector sum = new Collector(basis);
    for (SparseTerm term : terms) {
      sum.add(term.index(), term.coefficient());
    }
    return sum.toPolynomial();
  }

  private static Map<String, Integer> positions(List<String> variables) {
    Map<String, Integer> positions = new HashMap<>();
    for (String variable : variables) {
      if (positions.put(variable, positions.size()) != null) {
        throw new IllegalArgumentException(variable + " is listed twice");
      }
    }
    return positions;
  }
}
