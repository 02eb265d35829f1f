package dev.warpstep.internal.files.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.warpstep.InvalidInputException;
import dev.warpstep.TimeSeries;
import dev.warpstep.internal.base.text.CsvText;
import dev.warpstep.internal.base.text.Numbers;
import dev.warpstep.internal.base.text.Versions;
import dev.warpstep.internal.files.filesystem.CsvLine;
import dev.warpstep.internal.files.filesystem.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** A run's series.csv: a row for each metric and window. */
public final class SeriesFile {
  public static final String NAME = "series.csv";

  private static final int FORMAT_VERSION = 1;
  private static final List<String> COLUMNS =
      List.of(Versions.FIELD, "metric", "time", "until", "value");

  private final Map<String, String> metricOfCell = new HashMap<>();
  private final Map<String, SortedMap<Double, Double>> valuesByTime = new LinkedHashMap<>();
  private final SortedSet<Double> times = new TreeSet<>();
  private List<String> header = List.of();

  private SeriesFile(List<String> wanted) {
    for (String metric : wanted) {
      // A spreadsheet may or may not keep the apostrophe.
      metricOfCell.put(metric.strip(), metric);
      metricOfCell.put(CsvText.inert(metric).strip(), metric);
      valuesByTime.put(metric, new TreeMap<>());
    }
  }

  static void write(Folder folder, TimeSeries series) throws IOException {
    TextFiles.replace(
        folder,
        NAME,
        out -> {
          out.write(CsvText.line(COLUMNS));
          for (Map.Entry<String, List<Double>> metric : series.values().entrySet()) {
            for (int window = 0; window < metric.getValue().size(); window++) {
              out.write(
                  CsvText.line(
                      List.of(
                          FORMAT_VERSION,
                          metric.getKey(),
                          series.times().get(window),
                          series.times().get(window + 1),
                          metric.getValue().get(window))));
            }
          }
        });
  }

  /** Reads some of the metrics, also as a spreadsheet saves them. A missing row is NaN. */
  static TimeSeries read(Folder folder, List<String> wanted) {
    SeriesFile file = new SeriesFile(wanted);
    try (InputStream in = folder.open(NAME)) {
      CsvLine.split(CsvLine.decode(in.readAllBytes()), file::take);
    } catch (IOException | InvalidInputException e) {
      String cause =
          e instanceof JsonProcessingException json
              ? "it is not CSV: " + json.getOriginalMessage()
              : String.valueOf(e.getMessage());
      throw new InvalidInputException(
          "Cannot read " + folder + "/" + NAME + ": " + cause.replaceFirst("\\.?$", "."), e);
    }
    return file.toSeries();
  }

  private void take(CsvLine line) {
    if (header.isEmpty()) {
      header = line.cells().stream().map(cell -> cell.toLowerCase(Locale.ROOT)).toList();
      return;
    }
    Versions.require((long) number(line, Versions.FIELD), FORMAT_VERSION);
    SortedMap<Double, Double> values = valuesByTime.get(metricOfCell.get(cell(line, "metric")));
    if (values != null) {
      double time = number(line, "time");
      times.addAll(List.of(time, number(line, "until")));
      values.put(time, cell(line, "value").isEmpty() ? Double.NaN : number(line, "value"));
    }
  }

  private String cell(CsvLine line, String column) {
    int index = header.indexOf(column.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InvalidInputException("it has no column '" + column + "'.");
    }
    return index < line.cells().size() ? line.cells().get(index) : "";
  }

  /** The file has no thousands separators, so a comma is a decimal one. */
  private double number(CsvLine line, String column) {
    return Numbers.parse(
            "'" + column + "' in line " + line.number(), cell(line, column).replace(',', '.'))
        .doubleValue();
  }

  private TimeSeries toSeries() {
    List<Double> starts = times.stream().limit(Math.max(0, times.size() - 1)).toList();
    return new TimeSeries(
        List.copyOf(times),
        Maps.transformValues(
            Maps.filterValues(valuesByTime, values -> !values.isEmpty()),
            values -> Lists.transform(starts, start -> values.getOrDefault(start, Double.NaN))),
        Map.of());
  }
}
