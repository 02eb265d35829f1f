package dev.warpstep.models.internal.queueing.time;

import com.google.common.primitives.Doubles;
import dev.warpstep.models.internal.input.Text;
import dev.warpstep.models.internal.queueing.check.Checks;
import dev.warpstep.models.internal.queueing.check.SpecException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * Arithmetic in the number of jobs n, by the grammar of JMT: % binds tighter than * and /, and a
 * constant before n or a function stands for a product. It is parsed here, since libraries compute
 * with Math, whose last bits differ between machines.
 */
public final class Formula {
  private static final int MOST_CHARACTERS = 500;
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?|[a-z]+2?|\\S");
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.ofEntries(
          Map.entry("sqrt", StrictMath::sqrt),
          Map.entry("exp", StrictMath::exp),
          Map.entry("ln", StrictMath::log),
          Map.entry("log", StrictMath::log10),
          Map.entry("log2", value -> StrictMath.log(value) / StrictMath.log(2)),
          Map.entry("abs", Math::abs),
          Map.entry("sin", StrictMath::sin),
          Map.entry("cos", StrictMath::cos),
          Map.entry("tan", StrictMath::tan),
          Map.entry("cot", value -> 1 / StrictMath.tan(value)),
          Map.entry("asin", StrictMath::asin),
          Map.entry("acos", StrictMath::acos),
          Map.entry("atan", StrictMath::atan),
          Map.entry("sinh", StrictMath::sinh),
          Map.entry("cosh", StrictMath::cosh),
          Map.entry("tanh", StrictMath::tanh),
          Map.entry("asinh", FastMath::asinh),
          Map.entry("acosh", FastMath::acosh),
          Map.entry("atanh", FastMath::atanh),
          Map.entry("erf", Erf::erf),
          Map.entry("erfc", Erf::erfc),
          Map.entry("gamma", Gamma::gamma));
  private static final Map<String, DoubleBinaryOperator> SUMS =
      Map.of("+", (left, right) -> left + right, "-", (left, right) -> left - right);
  private static final Map<String, DoubleBinaryOperator> PRODUCTS =
      Map.of("*", (left, right) -> left * right, "/", (left, right) -> left / right);
  private static final Map<String, DoubleBinaryOperator> REMAINDERS =
      Map.of("%", (left, right) -> left % right);

  private final String text;
  private final DoubleUnaryOperator value;

  public Formula(String text) {
    this.text = text;
    Checks.between("the length of a formula", text.length(), 1, MOST_CHARACTERS);
    Deque<String> tokens =
        TOKEN
            .matcher(text.toLowerCase(Locale.ROOT))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
    tokens.add("");
    value = sum(tokens);
    expect("", tokens);
  }

  public double at(int jobs) {
    return value.applyAsDouble(jobs);
  }

  @Override
  public String toString() {
    return text;
  }

  private DoubleUnaryOperator sum(Deque<String> tokens) {
    return chain(SUMS, tokens, () -> chain(PRODUCTS, tokens, () -> remainder(tokens)));
  }

  private DoubleUnaryOperator remainder(Deque<String> tokens) {
    return chain(REMAINDERS, tokens, () -> power(tokens));
  }

  private static DoubleUnaryOperator chain(
      Map<String, DoubleBinaryOperator> operators,
      Deque<String> tokens,
      Supplier<DoubleUnaryOperator> operand) {
    DoubleUnaryOperator chain = operand.get();
    while (operators.containsKey(tokens.element())) {
      chain =
          combined(chain, Objects.requireNonNull(operators.get(tokens.remove())), operand.get());
    }
    return chain;
  }

  private static DoubleUnaryOperator combined(
      DoubleUnaryOperator left, DoubleBinaryOperator operator, DoubleUnaryOperator right) {
    return jobs -> operator.applyAsDouble(left.applyAsDouble(jobs), right.applyAsDouble(jobs));
  }

  private DoubleUnaryOperator power(Deque<String> tokens) {
    if (skip("-", tokens)) {
      return power(tokens).andThen(positive -> -positive);
    }
    DoubleUnaryOperator base = atom(tokens);
    return skip("^", tokens) ? combined(base, StrictMath::pow, power(tokens)) : base;
  }

  private DoubleUnaryOperator atom(Deque<String> tokens) {
    String token = tokens.remove();
    DoubleUnaryOperator function = FUNCTIONS.get(token);
    if (function != null) {
      return atom(tokens).andThen(function);
    } else if (token.equals("(")) {
      DoubleUnaryOperator inner = sum(tokens);
      expect(")", tokens);
      return inner;
    } else if (token.equals("n")) {
      return DoubleUnaryOperator.identity();
    }
    Double constant =
        token.equals("pi")
            ? Double.valueOf(Math.PI)
            : token.equals("e") ? Double.valueOf(Math.E) : Doubles.tryParse(token);
    if (constant == null) {
      throw unexpected(token);
    }
    if (tokens.element().equals("n") || FUNCTIONS.containsKey(tokens.element())) {
      tokens.addFirst("*");
    }
    return jobs -> constant;
  }

  private static boolean skip(String token, Deque<String> tokens) {
    return tokens.element().equals(token) && tokens.remove(token);
  }

  private void expect(String token, Deque<String> tokens) {
    if (!skip(token, tokens)) {
      throw unexpected(tokens.element());
    }
  }

  private SpecException unexpected(String token) {
    return new SpecException(
        "the formula "
            + Text.quote(text)
            + (token.isEmpty()
                ? " ends too soon"
                : " cannot have " + Text.quote(token) + " there"));
  }
}
