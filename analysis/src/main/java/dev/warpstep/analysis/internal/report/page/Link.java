package dev.warpstep.analysis.internal.report.page;

/** A link to another page, by its path from this one. */
public record Link(String text, String path) implements Block {
  @Override
  public void render(Html html) {
    html.element("p", () -> html.text("a", text, "href", path));
  }
}
