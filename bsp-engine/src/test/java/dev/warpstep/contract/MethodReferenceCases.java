package dev.warpstep.contract;

import static dev.warpstep.contract.OutsideStateCases.HIDE;
import static dev.warpstep.contract.OutsideStateCases.late;
import static dev.warpstep.contract.OutsideStateCases.of;

import dev.warpstep.contract.OutsideStateCases.Case;
import java.util.List;

/** Models whose handlers reach the JDK's methods through references that they have not made. */
final class MethodReferenceCases {
  /** These change something in no other way. */
  static final List<Case> REFUSED =
      List.of(
          late(
              "Tickets",
              "",
              "IntSupplier ticket = new AtomicInteger()::incrementAndGet;",
              "ticket.getAsInt();",
              "the AtomicInteger in the captured variable 'ticket'",
              "longState"),
          late(
              "Noise",
              "",
              "var dice = new Random(1); DoubleSupplier noise = dice::nextGaussian;",
              "noise.getAsDouble();",
              "'dice'",
              "lp.random()"),
          late(
              "Uniform",
              "final DoubleSupplier draw = new SplittableRandom(1)::nextDouble;",
              "",
              "draw.getAsDouble();",
              "the SplittableRandom in the field Uniform.draw"),
          late(
              "Serial",
              "static final LongSupplier NEXT = new AtomicLong()::getAndIncrement;",
              "",
              "NEXT.getAsLong();",
              "the static field Serial.NEXT"),
          late(
              "Replay",
              "",
              "var gaps = List.of(1.0).iterator(); Supplier<Double> gap = gaps::next;",
              "gap.get();",
              "'gaps'",
              "position"),
          late(
              "Noted",
              "",
              "List<Double> times = new ArrayList<>(); DoubleConsumer note = times::add;",
              "note.accept(1);",
              "'times'",
              "doubleQueue"),
          late(
              "Polled",
              "",
              "Deque<Long> line = new ArrayDeque<>(); Supplier<Long> head = line::poll;",
              "head.get();",
              "'line'",
              "longQueue"),
          late(
              "Unbound",
              "",
              "var dice = new SplittableRandom(1); ToIntFunction<SplittableRandom> roll = SplittableRandom::nextInt;",
              "roll.applyAsInt(dice);",
              "'dice'"),
          late(
              "Sorter",
              "",
              "double[] sizes = {2, 1}; Consumer<double[]> order = Arrays::sort;",
              "order.accept(sizes);",
              "'sizes'"),
          late(
              "Sources",
              "",
              "List<DoubleSupplier> draws = List.of(new Random(1)::nextDouble, new Random(2)::nextDouble);",
              "draws.get(lp.id()).getAsDouble();",
              "'draws'"),
          late(
              "Generated",
              "",
              "var dice = new SplittableRandom(1); DoubleSupplier draw = dice::nextDouble;",
              "java.util.stream.DoubleStream.generate(draw).limit(3).sum();",
              "'dice'"),
          late(
              "Copied",
              "",
              "Set<Integer> ids = new HashSet<>(); Consumer<Integer> note = ids::add;",
              "List.of(lp.id()).forEach(note);",
              "'ids'"),
          late(
              "Fallback",
              "",
              "var gaps = List.of(1.0).iterator(); Supplier<Double> gap = gaps::next;",
              "Optional.<Double>empty().orElseGet(gap);",
              "'gaps'"),
          late(
              "Drained",
              "",
              "var gaps = List.of(1.0).iterator(); Consumer<Consumer<Double>> rest = gaps::forEachRemaining;",
              "rest.accept(gap -> {});",
              "'gaps'"),
          of(
              "Started",
              "final List<Lp> begun = new ArrayList<>();",
              "kind.onStart(begun::add);",
              "",
              "'begun'"),
          of(
              "Served",
              "",
              "Map<Lp, Object> last = new HashMap<>(); Resource desk = new Resource(kind, \"r\", 1); desk.onDone(last::put);",
              "",
              "'last'"),
          of(
              "HiddenReference",
              HIDE,
              "IntSupplier ticket = new AtomicInteger()::incrementAndGet;",
              "hide(ticket).getAsInt();",
              "'ticket'"));

  static final List<Case> SOUND =
      List.of(
          of(
              "Readers",
              "",
              "var table = new HashMap<>(Map.of(0, 1.0, 1, 2.0)); Function<Integer, Double> mean = table::get; var sizes = new ArrayList<>(List.of(1)); IntSupplier count = sizes::size; DoubleUnaryOperator exp = StrictMath::exp; DoubleUnaryOperator up = Math::nextUp; Function<java.math.BigInteger, Object> plus = java.math.BigInteger.TEN::add;",
              "seen.observe(lp, exp.applyAsDouble(mean.apply(lp.id())) + up.applyAsDouble(count.getAsInt())); sizes.stream().map(mean).count(); plus.apply(java.math.BigInteger.ONE);"),
          of(
              "Numbering",
              "",
              "var ids = new AtomicInteger(); IntSupplier next = ids::incrementAndGet; next.getAsInt(); IntSupplier total = ids::get;",
              "seen.observe(lp, total.getAsInt()); java.util.stream.IntStream.generate(total).limit(2).sum();"),
          of(
              "OwnList",
              "",
              "BiConsumer<List<Double>, Double> add = List::add; Supplier<List<Double>> fresh = ArrayList::new;",
              "add.accept(fresh.get(), lp.now());"),
          of(
              "Uncalled",
              "",
              "IntSupplier next = new AtomicInteger()::incrementAndGet; var names = Map.of(next, 1);",
              "seen.observe(lp, names.get(Objects.requireNonNull(next)));"));

  private MethodReferenceCases() {}
}
