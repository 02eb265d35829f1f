package dev.warpstep.contract;

import java.util.List;

/** Models of two LPs that each tick about once in a unit of time. */
final class OutsideStateCases {
  /** Classes of other packages that the models use. */
  static final String IDS =
      """
      public class Ids {
        static long last; static double[] table; static Ids one; public int uses;
        public static long next() { return ++last; }
        public static double[] table() { if (table == null) { table = new double[9]; Arrays.fill(table, 2); } return table; }
        public static Ids instance() { return one != null ? one : (one = new Ids()); }
      }""";

  /**
   * A model.
   *
   * @param members its fields, methods and classes
   * @param setup more of its constructor
   * @param tick what each tick does
   * @param words what its failure must say
   */
  record Case(String name, String members, String setup, String tick, List<String> words) {
    String source() {
      return """
          public class %1$s implements Model { %2$s
            public %1$s(Setup setup) {
              LpKind kind = setup.kind("desk", 2); EventType tick = setup.eventType("tick");
              Tally seen = setup.statistics().tally("seen"); %3$s
              kind.onStart(lp -> lp.schedule(1, tick));
              kind.on(tick, (lp, event) -> { lp.schedule(lp.random().exponential(1), tick); %4$s });
            }
          }"""
          .formatted(name, members, setup, tick);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** A condition that no run here meets. */
  private static final String LATE = "if (lp.now() > 1e9) ";

  static final String HIDE =
      "static <T> T hide(T it) { return new ArrayDeque<>(List.of(it)).peek(); }";

  /** These change something only at a time that the runs never reach, or at their end. */
  static final List<Case> FOUND_BEFORE_THE_RUN =
      List.of(
          late(
              "Line",
              "",
              "Deque<Double> since = new ArrayDeque<>();",
              "{ since.add(lp.now()); since.poll(); }",
              "captured variable 'since' of Line at line 6",
              "doubleQueue"),
          late(
              "Busy",
              "boolean busy;",
              "",
              "{ busy = true; busy = false; }",
              "the field Busy.busy",
              "booleanState"),
          late(
              "Sum",
              "static double sum;",
              "",
              "sum += lp.now();",
              "the static field Sum.sum",
              "doubleState"),
          late("Numbered", "", "", "lib.Ids.next();", "the static field Ids.last", "longState"),
          late(
              "Singleton",
              "",
              "",
              "lib.Ids.instance().uses++;",
              "the field Ids.uses in the static field Ids.one"),
          late(
              "Dice",
              "final Random dice = new Random(1);",
              "",
              "dice.nextInt();",
              "Dice.dice",
              "lp.random()"),
          late(
              "Split",
              "",
              "var dice = new SplittableRandom(1);",
              "dice.nextInt();",
              "'dice'",
              "lp.random()"),
          late(
              "Shuffled",
              "",
              "var dice = new Random(1);",
              "Collections.shuffle(new ArrayList<>(), dice);",
              "'dice'"),
          late(
              "Sampler",
              "static class Lcg implements org.apache.commons.rng.UniformRandomProvider { long x; public long nextLong() { return x = 5 * x + 1; } }",
              "var dice = org.apache.commons.rng.sampling.distribution.ZigguratSampler.Exponential.of(new Lcg());",
              "dice.sample();",
              "'dice'"),
          late(
              "Atomic",
              "",
              "AtomicLong count = new AtomicLong();",
              "count.incrementAndGet();",
              "'count'",
              "longState"),
          late(
              "Diary",
              "",
              "StringBuilder text = new StringBuilder();",
              "text.append(1);",
              "'text'",
              "textOutput"),
          late(
              "Cell",
              "",
              "double[] last = {0};",
              "last[0] = lp.now();",
              "'last'",
              "with doubleState"),
          late(
              "Huge",
              "",
              "int[][] grid = new int[300_000][1];",
              "grid[299_999][lp.id()]++;",
              "'grid'"),
          late(
              "Filled",
              "",
              "long[] counts = new long[5];",
              "Arrays.fill(counts, 1);",
              "'counts'",
              "longArray"),
          late(
              "Ledger",
              "final Map<Long, Double> due = new HashMap<>();",
              "",
              "due.merge(1L, 2.0, Double::sum);",
              "Ledger.due",
              "doubleMap"),
          late(
              "Lines",
              "",
              "List<Set<Long>> sets = List.of(new TreeSet<>(), new TreeSet<>());",
              "sets.get(lp.id()).add(1L);",
              "'sets'",
              "longSet"),
          late(
              "Stations",
              "static class Station { int jobs; }",
              "var all = List.of(new Station());",
              "for (Station each : all) each.jobs++;",
              "Station.jobs in the captured variable 'all'"),
          late(
              "Each",
              "static class Station { int jobs; }",
              "var all = Map.of(1, new Station());",
              "all.forEach((id, each) -> each.jobs++);",
              "Station.jobs"),
          late(
              "Trace",
              "",
              "Iterator<Double> gaps = List.of(1.0).iterator();",
              "gaps.next();",
              "'gaps'",
              "position"),
          late(
              "Local",
              "static final ThreadLocal<int[]> N = ThreadLocal.withInitial(() -> new int[1]);",
              "",
              "N.get()[0]++;",
              "Local.N"),
          late(
              "Reference",
              "",
              "List<Long> ids = new ArrayList<>(); Consumer<Long> note = ids::add;",
              "note.accept(1L);",
              "'ids'",
              "longQueue"),
          late(
              "Grouped",
              "",
              "Multimap<Long, Long> byKey = ArrayListMultimap.create();",
              "byKey.put(1L, 1L);",
              "'byKey'"),
          late("Policy", "enum Rule { NEXT; int turn; }", "", "Rule.NEXT.turn++;", "Rule.turn"),
          late(
              "Logged",
              "int n; static final java.util.logging.Logger LOG = java.util.logging.Logger.getGlobal();",
              "",
              "{ if (LOG.isLoggable(java.util.logging.Level.FINE)) LOG.fine(\"x\"); n++; }",
              "Logged.n"),
          late(
              "Inner",
              "int done; class Job { void end() { done++; } }",
              "",
              "new Job().end();",
              "Inner.done"),
          late(
              "Carried",
              "record Step(List<Long> ids) { void take() { ids.add(1L); } }",
              "List<Long> all = new ArrayList<>();",
              "new Step(all).take();",
              "'all'"),
          late(
              "Streamed",
              "static class Station { int jobs; }",
              "var all = List.of(new Station());",
              "all.stream().min(Comparator.comparing(s -> s.jobs)).get().jobs++;",
              "Station.jobs"),
          late(
              "InRecord",
              "record Bag(List<Long> ids) {}",
              "var bag = kind.recordState(\"bag\", Bag.class, new Bag(new ArrayList<>()));",
              "bag.get(lp).ids().add(1L);",
              "Bag.ids",
              "a new record"),
          late(
              "UsedUp",
              "Long gift = 5L; Long take() { Long it = gift; if (it == null) return it; gift = null; return it; }",
              "",
              "take();",
              "UsedUp.gift"),
          of(
              "Callback",
              "record Job(int id) {}",
              "Deque<Job> done = new ArrayDeque<>(); Resource desk = new Resource(kind, \"r\", 1); desk.onGiveUp((it, job) -> done.add(new Job(1)));",
              "desk.request(lp, 0, 0.1);",
              "'done'",
              "recordQueue"),
          of(
              "Finish",
              "",
              "List<Double> ends = new ArrayList<>(); kind.onFinish(it -> ends.add(it.now()));",
              "",
              "'ends'"),
          of(
              "Anonymous",
              "",
              "Set<Long> ids = new HashSet<>(); kind.on(new EventHandler() { public void handle(Lp it, Event e) { ids.add(1L); } });",
              "",
              "'ids'",
              "longSet"));

  /** These hide their target from the scan in a collection of the handler's own. */
  static final List<Case> FOUND_AS_IT_RUNS =
      List.of(
          of(
              "Toggle",
              HIDE,
              "Deque<Double> since = new ArrayDeque<>();",
              "var it = hide(since); if (it.poll() == null) it.add(lp.now());",
              "'since'",
              "doubleQueue"),
          of("Hidden", HIDE + " int n;", "", "hide(this).n ^= 1;", "Hidden.n", "longState"),
          of(
              "HiddenDice",
              HIDE,
              "Random dice = new Random(1);",
              "hide(dice).nextInt();",
              "'dice'",
              "lp.random()"),
          of(
              "Rare",
              HIDE,
              "int[] up = {0}; EventType fail = setup.eventType(\"fail\"); kind.onStart(it -> it.schedule(4000 + it.id(), fail)); kind.on(fail, (it, e) -> hide(up)[0] ^= 1);",
              "",
              "'up'",
              "at time 4000"),
          of(
              "Once",
              HIDE,
              "double[] wide = new double[100_000];",
              "if (lp.now() > 4990) hide(wide)[99_999] = 1;",
              "'wide'",
              "doubleArray"));

  static final List<Case> SOUND =
      List.of(
          of(
              "Views",
              "",
              "Map<String, Double> a = new HashMap<>(Map.of(\"x\", 1.0)); var b = Collections.unmodifiableMap(new TreeMap<>(a)); var c = ImmutableMap.of(1, 2, 3, 4); var d = ImmutableListMultimap.of(1, 2); var e = HashBasedTable.<Integer, Integer, Integer>create(); e.put(1, 2, 3);",
              "a.keySet().size(); for (var each : b.entrySet()) seen.observe(lp, each.getValue()); c.values().asList().reverse(); d.asMap().size(); d.entries().size(); e.row(1).get(2); e.rowKeySet().size(); e.cellSet().size();"),
          of(
              "Graph",
              "",
              "var roads = com.google.common.graph.GraphBuilder.directed().<Integer>immutable().putEdge(0, 1).build();",
              "for (int town : roads.nodes()) seen.observe(lp, roads.successors(town).size());"),
          of(
              "Computed",
              "",
              "List<int[]> rows = Lists.transform(List.of(1, 2), n -> new int[] {n}); List<Integer> many = Collections.nCopies(1_000_000_000, 1);",
              "seen.observe(lp, rows.get(lp.id())[0] + many.get(3));"),
          of(
              "Hashes",
              "static class Key { int hash; public int hashCode() { if (hash == 0) hash = 7; return hash; } }",
              "String text = new String(\"abc\"); Key key = new Key();",
              "seen.observe(lp, text.hashCode() + key.hashCode());"),
          of(
              "Scratch",
              "static class Sum { double sum; void add(double x) { sum += x; } } static void grow(List<Double> list) { list.add(1.0); }",
              "List<Double> base = new ArrayList<>(); grow(base); double[] weights = {3, 1};",
              "var copy = new ArrayList<>(base); grow(copy); Sum sum = new Sum(); copy.forEach(sum::add); double[] sorted = weights.clone(); Arrays.sort(sorted); int[] n = {0}; base.forEach(x -> n[0]++); var text = new StringBuilder().append(n[0]); seen.observe(lp, sum.sum);"),
          of(
              "CopyOnWrite",
              "",
              "List<Double> base = new ArrayList<>();",
              "List<Double> own = base; boolean copy = lp.id() == 0; if (copy) own = new ArrayList<>(base); if (copy) own.add(1.0);"),
          of(
              "OwnCopy",
              "static class Sum { double sum; }",
              "Sum zero = new Sum();",
              "Sum own = zero; boolean copy = lp.id() == 0; if (copy) own = new Sum(); if (copy) own.sum++;"),
          of(
              "NewRecord",
              "record Bag(List<Long> ids) { Bag { ids = new ArrayList<>(ids); } Bag more() { Bag next = new Bag(ids); next.ids.add(1L); return next; } }",
              "var bag = kind.recordState(\"bag\", Bag.class, new Bag(List.of()));",
              "bag.set(lp, bag.get(lp).more());"),
          of(
              "Registry",
              "static final List<String> NAMES = new ArrayList<>(); static class Part { static { NAMES.add(\"part\"); } static void use() {} }",
              "",
              "if (lp.now() > 9) Part.use(); NAMES.size();"),
          of(
              "Loggers",
              "static final org.slf4j.Logger A = org.slf4j.LoggerFactory.getLogger(Loggers.class); static final java.util.logging.Logger B = java.util.logging.Logger.getLogger(\"b\");",
              "",
              "A.trace(\"{}\", lp.now()); B.finest(() -> \"x\"); if (lp.now() < 0) System.out.append('x').println();"),
          of(
              "Switches",
              "enum Mode { A, B }",
              "",
              "switch (Mode.values()[lp.id()]) { case A -> seen.observe(lp, 1); default -> seen.observe(lp, 2); }"),
          of(
              "Holder",
              "static final List<String> NAMES = new ArrayList<>(); static class Late { static final double[] T = {1, 2}; static { NAMES.add(\"late\"); } }",
              "",
              "if (lp.now() > 9) seen.observe(lp, Late.T[lp.id()] + NAMES.size());"),
          of(
              "Lazy",
              "",
              "Supplier<Double> mean = com.google.common.base.Suppliers.memoize(() -> 2.0); var gamma = org.apache.commons.statistics.distribution.GammaDistribution.of(2, 1);",
              "seen.observe(lp, lib.Ids.table()[1] + mean.get() + gamma.cumulativeProbability(lp.now()));"),
          of(
              "Table",
              "",
              "double[] table = new double[3_000_000]; var big = new java.math.BigDecimal(\"1.5\");",
              "seen.observe(lp, table[lp.id()] + big.add(big).doubleValue());"),
          of(
              "Built",
              "static EventHandler counting(Counter counter) { return (lp, e) -> counter.increment(lp); }",
              "EventHandler first = counting(setup.statistics().counter(\"n\")); List<Double> gaps = new ArrayList<>(); DoubleConsumer fill = x -> gaps.add(x); fill.accept(1); DoubleConsumer read = x -> gaps.get(0);",
              "first.handle(lp, event); read.accept(1);"),
          of(
              "SwitchedOff",
              "enum Mode { A, B } int n; double scale = 2; Mode mode = Mode.A; String name = \"plain\"; List<Double> log; boolean loud() { return scale * scale > 9; }",
              "boolean debug = setup.parameter(\"debug\", \"\").asInt(0) > 0;",
              "if (debug) n++; if (log != null) log.add(1.0); if (name.equals(\"loud\")) n++; switch (mode) { case B -> n++; default -> {} } if (loud()) n++; boolean on = scale * 3 > 9; if (on) n++;"),
          of(
              "Unchosen",
              "int turn;",
              "Map<String, IntSupplier> rules = Map.of(\"first\", () -> 0, \"next\", () -> turn++); String rule = setup.parameter(\"rule\", \"\").asText(\"first\");",
              "seen.observe(lp, rules.get(rule).getAsInt());"),
          of(
              "Rate",
              "static double[] means;",
              "means = new double[] {setup.parameter(\"mean\", \"\").asDouble(1)};",
              "seen.observe(lp, means[0]);"),
          of(
              "Instances",
              "static int made; static LongState count;",
              "made++; count = kind.longState(\"count\");",
              "count.add(lp, 1);"));

  private OutsideStateCases() {}

  static Case late(String name, String members, String setup, String change, String... words) {
    return of(name, members, setup, LATE + change, words);
  }

  static Case of(String name, String members, String setup, String tick, String... words) {
    return new Case(name, members, setup, tick, List.of(words));
  }
}
