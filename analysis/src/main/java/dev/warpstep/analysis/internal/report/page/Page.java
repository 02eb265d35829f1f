package dev.warpstep.analysis.internal.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import dev.warpstep.InvalidInputException;
import dev.warpstep.internal.files.filesystem.Folder;
import dev.warpstep.internal.files.filesystem.WriteException;
import dev.warpstep.internal.files.result.RunFolder;
import dev.warpstep.internal.files.result.TextFiles;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** A report as one HTML file that needs no other file and no network. */
public record Page(String title, List<Section> sections) {
  /**
   * Ends a page that nobody asked for by name. Scripts that ask for one afterwards must not be
   * refused.
   */
  private static final String REPLACEABLE =
      "<!-- Written with its run; 'warpstep report' may replace it. -->\n";

  /** Copies the list. */
  public Page {
    sections = List.copyOf(sections);
  }

  /** Refuses a folder that holds a report, unless it may be replaced. Call it before long work. */
  public static void requireRoom(Folder out, boolean overwrite) {
    try {
      if (!overwrite
          && out.contains(RunFolder.REPORT)
          && !TextFiles.read(out, RunFolder.REPORT).endsWith(REPLACEABLE)) {
        throw RunFolder.taken(out, "a report");
      }
    } catch (IOException e) {
      throw cannotWrite(out, e);
    }
  }

  /** Writes the page to the folder as report.html, in one step. */
  public void write(Folder out, boolean overwrite) {
    requireRoom(out, overwrite);
    store(out, toHtml());
  }

  /** Writes report.html as one that needs no permission to be replaced. */
  public void writeReplaceable(Folder out) {
    requireRoom(out, false);
    store(out, toHtml() + REPLACEABLE);
  }

  private static void store(Folder out, String html) {
    try {
      TextFiles.replace(out, RunFolder.REPORT, html);
    } catch (IOException e) {
      throw cannotWrite(out, e);
    }
  }

  /** Writes report.html among other files, whose writer deals with any failure. */
  public void writeDraft(Folder out) throws IOException {
    TextFiles.replace(out, RunFolder.REPORT, toHtml());
  }

  private String toHtml() {
    List<String> scripts = Assets.scripts();
    Html html = new Html().trusted("<!DOCTYPE html>\n");
    html.element(
        "html",
        () ->
            html.element("head", () -> head(html, scripts))
                .element("body", () -> body(html, scripts)),
        "lang",
        "en");
    return html.toString();
  }

  private void head(Html html, List<String> scripts) {
    html.open("meta", "charset", "utf-8")
        .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
        .open("meta", "http-equiv", "Content-Security-Policy", "content", policy(scripts))
        .text("title", title)
        .element("style", () -> html.trusted(Assets.style()));
  }

  private void body(Html html, List<String> scripts) {
    html.element(
        "main",
        () -> {
          html.text("h1", title);
          sections.forEach(section -> section.render(html));
        });
    scripts.forEach(script -> html.element("script", () -> html.trusted(script)));
  }

  /** Lets the browser load nothing, and run no script but these. */
  private static String policy(List<String> scripts) {
    return scripts.stream()
        .map(script -> Hashing.sha256().hashString(script, UTF_8).asBytes())
        .map(hash -> " 'sha256-" + Base64.getEncoder().encodeToString(hash) + "'")
        .collect(
            Collectors.joining(
                "", "default-src 'none'; style-src 'unsafe-inline'; script-src", ""));
  }

  private static InvalidInputException cannotWrite(Folder out, IOException cause) {
    return new InvalidInputException(WriteException.sentence(out, cause), cause);
  }
}
