package org.midwatch.app.internal.plan;

/**
 * A plan as it was written, with its variables unread.
 *
 * @param file an absolute path, which the plan's own paths are relative to
 */
public record PlanCopy(String name, String file, String text) {}
