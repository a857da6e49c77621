package org.midwatch.internal.text;

import java.util.List;
import java.util.regex.Pattern;

/** How a plan refers to environment variables. */
public final class PlanVariables {
  /** Its one group is the variable's name. */
  public static final Pattern REFERENCE = Pattern.compile("\\$\\{\\s*([A-Za-z_]\\w*)\\s*}");

  private PlanVariables() {}

  /** The names that a plan's text refers to, outside its comments. */
  public static List<String> in(String plan) {
    String text = plan.replaceAll("(?m)(^|\\s)#.*", "");
    return REFERENCE.matcher(text).results().map(found -> found.group(1)).toList();
  }
}
