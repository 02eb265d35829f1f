package dev.warpstep.benchmarks;

import dev.warpstep.internal.base.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * The parameters of a PHOLD workload.
 *
 * @param work the steps of {@link Work} in each event
 */
record PholdShape(
    int lps, int density, double remote, double lookahead, double mean, double end, int work) {
  /** Reads the values of {@link #parameters}, in their order. */
  static PholdShape parse(String... values) {
    return new PholdShape(
        Integer.parseInt(values[0]),
        Integer.parseInt(values[1]),
        Double.parseDouble(values[2]),
        Double.parseDouble(values[3]),
        Double.parseDouble(values[4]),
        Double.parseDouble(values[5]),
        Integer.parseInt(values[6]));
  }

  Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    parameters.put("lps", Integer.toString(lps));
    parameters.put("density", Integer.toString(density));
    parameters.put("remote", Numbers.exact(remote));
    parameters.put("lookahead", Numbers.exact(lookahead));
    parameters.put("mean", Numbers.exact(mean));
    parameters.put("end", Numbers.exact(end));
    parameters.put("work", Integer.toString(work));
    return parameters;
  }

  /** Returns the parameters that the built-in model takes. */
  Map<String, String> modelParameters() {
    Map<String, String> parameters = parameters();
    parameters.keySet().removeAll(Set.of("end", "work"));
    return parameters;
  }

  PholdShape scaledBy(double scale) {
    return new PholdShape(lps, density, remote, lookahead, mean, end * scale, work);
  }

  /** Replaces each placeholder, such as <code>{lps}</code>, by its value. */
  String expand(String template) {
    String text = template;
    for (Map.Entry<String, String> parameter : parameters().entrySet()) {
      text = text.replace("{" + parameter.getKey() + "}", parameter.getValue());
    }
    return text;
  }
}
