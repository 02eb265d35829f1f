package dev.warpstep.analysis.internal.report.page;

import java.util.List;

/** A heading and what stands under it. A section with no blocks is left out of its page. */
public record Section(String heading, List<Block> blocks) {
  /** Copies the list. */
  public Section {
    blocks = List.copyOf(blocks);
  }

  void render(Html html) {
    if (!blocks.isEmpty()) {
      html.element(
          "section",
          () -> {
            html.text("h2", heading);
            blocks.forEach(block -> render(block, html));
          });
    }
  }

  /** An exhibit carries its data, for which save.js adds the buttons. */
  private static void render(Block block, Html html) {
    if (block instanceof Exhibit exhibit) {
      html.element("div", () -> block.render(html), "data-csv", exhibit.csv().toString());
    } else {
      block.render(html);
    }
  }
}
