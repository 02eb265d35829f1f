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
            blocks.forEach(block -> block.render(html));
          });
    }
  }
}
