package org.midwatch.app.internal.plot;

import java.util.List;

/**
 * A picture in pixels from the top left. Each shape's {@code style} is a class in the SVG's own
 * sheet.
 */
public record Drawing(String title, int width, int height, List<Shape> shapes) {
  /** One element. */
  public sealed interface Shape {}

  /**
   * An outline in SVG's path language, with what hovering over it shows and where a click leads.
   */
  public record Outline(String style, String path, String tip, String link) implements Shape {}

  /** Text whose baseline starts, is centred or ends at a point, as its style says. */
  public record Label(String style, String x, String y, String text, boolean upright)
      implements Shape {}
}
