package dev.warpstep.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** What a command printed and returned. */
public record Outcome(int status, String out, String err) {
  /** Runs the words of the line, and then further arguments that may hold spaces. */
  public static Outcome of(String line, Object... more) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(
                Stream.of(line.split(" ")).filter(word -> !word.isEmpty()),
                Stream.of(more).map(String::valueOf))
            .toArray(String[]::new);
    int status =
        WarpstepCommand.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
    return new Outcome(status, out.toString(), err.toString());
  }

  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  public JsonNode json() throws IOException {
    return new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(out);
  }

  public void wasRefusedWith(String words) {
    assertThat(err).contains(words).hasLineCount(1).doesNotContain("Exception");
    assertThat(status).isEqualTo(2);
    assertThat(out).isEmpty();
  }
}
