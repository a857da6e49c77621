package org.midwatch.app.internal.alerts;

import java.util.Optional;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.Alert;

/** The links in a digest: to the dashboard or, if there is none, to the report's file. */
public record AlertLinks(Home home, Optional<String> dashboard) {
  Optional<String> ofRun(Optional<String> run) {
    return at(run.map(id -> "/runs/" + id).orElse("/"))
        .or(() -> run.map(id -> home.report(id).toUri().toString()));
  }

  Optional<String> ofAlert(Alert alert) {
    return at("/alerts/" + alert.id());
  }

  private Optional<String> at(String path) {
    return dashboard.map(root -> root.replaceFirst("/+$", "") + path);
  }
}
