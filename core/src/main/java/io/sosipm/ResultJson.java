package io.sosipm;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.sosipm.exact.Rationals;
import io.sosipm.linalg.Reals;
import io.sosipm.poly.Polynomial;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.fraction.BigFraction;

/** Writes a result as one line of ASCII JSON. A number that is not finite becomes null. */
final class ResultJson {
  /** Goes up when a field changes its meaning or goes away, but not when one is added. */
  static final int VERSION = 1;

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final JsonGenerator json;
  private final Result result;

  private ResultJson(JsonGenerator json, Result result) {
    this.json = json;
    this.result = result;
  }

  static String of(Result result) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      new ResultJson(json, result).write();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private void write() throws IOException {
    json.writeStartObject();
    json.writeStringField("problem", result.problem());
    json.writeStringField("status", result.status().label());
    number("bound", result.bound().orElse(Double.NaN));
    boolean ran = !result.blas().isEmpty();
    if (ran) {
      text("boundText", result.preciseBound());
      json.writeBooleanField("proved", result.proved());
      if (result.provedBound().isPresent()) {
        number("provedBound", result.provedBound().getAsDouble());
      }
      text("provedBoundText", result.preciseProvedBound());
      if (!result.hasObjective()) {
        json.writeBooleanField("hasObjective", false);
      }
      checkedWithin();
      points();
      unknowns();
      duals();
      proof();
      sizes();
      run();
    }
    plan();
    json.writeStringField("message", result.message());
    strings("notes", result.notes());
    json.writeNumberField("exitCode", result.exitCode());
    json.writeNumberField("version", VERSION);
    json.writeEndObject();
  }

  private void text(String name, Optional<BigDecimal> value) throws IOException {
    if (value.isPresent()) {
      json.writeStringField(name, GoodDigits.text(value.get()));
    }
  }

  private void checkedWithin() throws IOException {
    if (result.checkedWithin().isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("checkedWithin");
    for (Map.Entry<String, List<Double>> range : result.checkedWithin().entrySet()) {
      numbers(range.getKey(), range.getValue());
    }
    json.writeEndObject();
  }

  private void points() throws IOException {
    number("accuracy", result.accuracy().orElse(Double.NaN));
    json.writeBooleanField("tight", result.tight());
    json.writeArrayFieldStart("minimizers");
    for (List<Double> point : result.minimizers()) {
      numbers(point);
    }
    json.writeEndArray();
    if (result.precision() > Reals.DOUBLE_BITS && !result.minimizers().isEmpty()) {
      json.writeArrayFieldStart("minimizersText");
      for (List<BigDecimal> point : result.preciseMinimizers()) {
        json.writeArray(
            point.stream().map(GoodDigits::text).toArray(String[]::new), 0, point.size());
      }
      json.writeEndArray();
    }
    json.writeBooleanField("minimizersComplete", result.minimizersComplete());
    strings("variables", result.variables());
    if (result.bestFeasible().isPresent()) {
      FeasiblePoint best = result.bestFeasible().get();
      json.writeObjectFieldStart("bestFeasible");
      numbers("point", best.point());
      number("value", best.value());
      number("gap", best.gap());
      json.writeEndObject();
    }
  }

  private void unknowns() throws IOException {
    if (result.unknowns().isEmpty()) {
      return;
    }
    json.writeObjectFieldStart("unknowns");
    for (Map.Entry<String, Polynomial> unknown : result.unknowns().entrySet()) {
      Polynomial value = unknown.getValue();
      if (value.isConstant() && result.precision() > Reals.DOUBLE_BITS) {
        json.writeNumberField(
            unknown.getKey(),
            Rationals.decimal(value.constantValue(), new MathContext(result.precision() * 3 / 10)));
      } else if (value.isConstant()) {
        number(unknown.getKey(), value.constantValue().doubleValue());
      } else {
        json.writeStringField(unknown.getKey(), value.toString());
      }
    }
    json.writeEndObject();
    if (!result.exactUnknowns().isEmpty()) {
      json.writeObjectFieldStart("exactUnknowns");
      for (Map.Entry<String, Polynomial> unknown : result.exactUnknowns().entrySet()) {
        json.writeStringField(unknown.getKey(), unknown.getValue().toString());
      }
      json.writeEndObject();
    }
  }

  private void duals() throws IOException {
    if (result.conic().isPresent()) {
      ConicVectors conic = result.conic().get();
      numbers("x", conic.x());
      numbers("y", conic.y());
      numbers("s", conic.s());
    }
    if (!result.dualMoments().isEmpty()) {
      json.writeArrayFieldStart("dualMoments");
      for (DualMoments dual : result.dualMoments()) {
        json.writeStartObject();
        json.writeStringField("constraint", dual.constraint());
        table("moments", dual.moments());
        json.writeEndObject();
      }
      json.writeEndArray();
    }
  }

  private void proof() throws IOException {
    if (result.exact().isPresent()) {
      json.writeBooleanField("exact", result.exact().get());
    }
    if (result.exactBound().isPresent()) {
      BigFraction bound = result.exactBound().get();
      json.writeStringField("exactBound", bound.getNumerator() + "/" + bound.getDenominator());
    }
  }

  private void sizes() throws IOException {
    if (result.order().isPresent()) {
      json.writeNumberField("order", result.order().getAsInt());
    }
    if (result.sizes().isPresent()) {
      Sizes sizes = result.sizes().get();
      json.writeNumberField("U", sizes.points());
      json.writeNumberField("L", sizes.basis());
      json.writeNumberField("m", sizes.rows());
    }
    if (result.sparsity().isPresent()) {
      SparsityPattern pattern = result.sparsity().get();
      json.writeObjectFieldStart("sparsity");
      json.writeStringField("used", pattern.used().label());
      json.writeNumberField("cliques", pattern.cliques());
      json.writeNumberField("largestClique", pattern.largestClique());
      json.writeNumberField("blocks", pattern.blocks());
      json.writeNumberField("largestBlock", pattern.largestBlock());
      json.writeEndObject();
    }
  }

  private void run() throws IOException {
    json.writeNumberField("iterations", result.iterations());
    if (result.convergence().isPresent()) {
      Convergence convergence = result.convergence().get();
      number("primalResidual", convergence.primalResidual());
      number("dualResidual", convergence.dualResidual());
      number("gap", convergence.gap());
    }
    json.writeStringField("method", result.method().label());
    json.writeNumberField("precision", result.precision());
    json.writeStringField("engine", result.engine());
    json.writeStringField("blas", result.blas());
    number("seconds", result.seconds());
    table("times", result.times());
    json.writeObjectFieldStart("updates");
    json.writeNumberField("skipped", result.updates().skipped());
    json.writeNumberField("lowRank", result.updates().lowRank());
    json.writeNumberField("rebuilds", result.updates().rebuilds());
    json.writeEndObject();
  }

  private void plan() throws IOException {
    if (result.plan().isEmpty()) {
      return;
    }
    Plan plan = result.plan().get();
    json.writeObjectFieldStart("plan");
    json.writeNumberField("driverBytes", plan.driverBytes());
    json.writeNumberField("executorBytes", plan.executorBytes());
    json.writeNumberField("blockSize", plan.blockSize());
    number("flopsPerIteration", plan.flopsPerIteration());
    json.writeBooleanField("fits", plan.fits());
    json.writeStringField("advice", plan.advice());
    json.writeEndObject();
  }

  private void table(String name, Map<String, Double> values) throws IOException {
    json.writeObjectFieldStart(name);
    for (Map.Entry<String, Double> entry : values.entrySet()) {
      number(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  private void strings(String name, List<String> values) throws IOException {
    json.writeArrayFieldStart(name);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  private void numbers(String name, List<Double> values) throws IOException {
    json.writeFieldName(name);
    numbers(values);
  }

  private void numbers(List<Double> values) throws IOException {
    json.writeStartArray();
    for (double value : values) {
      number(value);
    }
    json.writeEndArray();
  }

  private void number(String name, double value) throws IOException {
    json.writeFieldName(name);
    number(value);
  }

  private void number(double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumber(value);
    } else {
      json.writeNull();
    }
  }
}
