package org.midwatch.app.internal.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import org.midwatch.app.internal.plot.Drawing;

/** The precompiled page templates, which escape all the text that they are given. */
public final class Templates {
  private static final TemplateEngine ENGINE =
      TemplateEngine.createPrecompiled(
          null,
          ContentType.Html,
          Templates.class.getClassLoader(),
          "org.midwatch.app.internal.templates");

  private Templates() {}

  public static String render(String template, Object content) {
    StringOutput page = new StringOutput();
    ENGINE.render(template + ".jte", content, page);
    return page.toString();
  }

  /** A file that stands alone. */
  public static String svg(Drawing drawing) {
    return render("drawing", drawing).strip() + "\n";
  }
}
