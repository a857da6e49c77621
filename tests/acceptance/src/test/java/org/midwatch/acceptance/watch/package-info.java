/** Schedules, alerts, their delivery and the dashboard, as staff meet them. */
package org.midwatch.acceptance.watch;
