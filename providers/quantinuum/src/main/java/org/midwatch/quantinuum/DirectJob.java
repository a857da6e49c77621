package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.JobStatus.State;

/** A job as the direct API describes it, results and all. */
record DirectJob(JsonNode body, QuantinuumHttp http) {
  private static final Map<Integer, String> ERROR_CODES =
      Map.of(
          1000, "the program did not compile",
          1001, "the job could not be processed",
          1002, "its cost is over the limit; check the balance and the budget",
          2000, "the machine could not execute it",
          3000, "an error arose while it ran",
          3001, "the program is too large; lower the depth or use fewer sites");

  boolean hasEnded() {
    return word().state().hasEnded();
  }

  JobStatus status(MachineKind machine) {
    return word().status(detail(), VendorStatus.cost(body.path("cost")), machine);
  }

  Delivery delivery(Batch.Shape shape, MachineKind machine) {
    Delivery delivery = RegisterStrings.decode(body.path("results"), shape, detail());
    return delivery instanceof Delivery.Missing
        ? word().withoutShots(detail(), shape, machine)
        : delivery;
  }

  private VendorStatus word() {
    return VendorStatus.of(body.path("status").asText());
  }

  private String detail() {
    JsonNode error = body.path("error");
    JsonNode code = error.path("code");
    JsonNode place = body.path("queue-position");
    return word()
        .explain(
            word() == VendorStatus.UNKNOWN ? http.quote(body.path("status").asText()) : "",
            word().state() == State.QUEUED && place.isNumber()
                ? "place " + place + " in the queue"
                : "",
            http.quote((error.isTextual() ? error : error.path("text")).asText("")),
            code.isNumber()
                ? "code " + code + ": " + ERROR_CODES.getOrDefault(code.asInt(), "ask the vendor")
                : "");
  }
}
