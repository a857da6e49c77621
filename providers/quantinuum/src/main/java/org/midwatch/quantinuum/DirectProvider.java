package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.List;
import okhttp3.RequestBody;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.Batch;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.JobStatus;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.VendorApi;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;
import org.midwatch.internal.text.Spelling;
import org.midwatch.quantinuum.QuantinuumSettings.Route;

/** One machine behind the direct API, which the vendor has retired but some sites still run. */
final class DirectProvider implements Provider {
  // A job holds one circuit, so a whole run's worth may have to wait in the queue together.
  private static final Pace PACE =
      new Pace(120, Duration.ofSeconds(1), Duration.ofMinutes(3), Duration.ZERO, 300);

  private final QuantinuumSettings settings;
  private final MachineCache machines;
  private final QuantinuumHttp http;
  private final DirectLogin login;
  private final VendorApi api;

  DirectProvider(QuantinuumSettings settings, Surroundings surroundings) {
    this.settings = settings;
    machines = new MachineCache(settings, surroundings);
    http = new QuantinuumHttp(surroundings);
    login = new DirectLogin(settings, http);
    api = new VendorApi(http, settings::address, login, http::failure);
  }

  @Override
  public Target offlineTarget() {
    return new QuantinuumTarget(machines.lastKnown().withTypicalErrorsIfUnknown(), Route.DIRECT);
  }

  @Override
  public Target connect() {
    Reply listing = api.get(api.address("machine", "").addQueryParameter("config", "true"));
    List<JsonNode> entries =
        api.body("listing machines", listing, "", JsonNodeType.ARRAY).valueStream().toList();
    Machine machine = machines.update(MachineList.entry(settings.device(), entries, http));
    if (!machine.languages().isEmpty()
        && machine.language(2).isEmpty()
        && machine.language(3).isEmpty()) {
      throw new ProviderException(
          Kind.FINAL,
          machine.name()
              + " takes no OpenQASM, only "
              + http.quote(Spelling.list(machine.languages()))
              + "; choose another device");
    }
    MachineList.checkState(settings, api.get(api.address("machine", machine.name())), http);
    return new QuantinuumTarget(machine, Route.DIRECT);
  }

  @Override
  public List<AccountId> account() {
    return login.user().stream().toList();
  }

  @Override
  public JobId submit(Batch batch) {
    if (batch.items().size() != 1) {
      throw new ProviderException(
          Kind.FINAL, "a job on the direct route holds one program, not " + batch.items().size());
    }
    Program program = batch.items().get(0).program();
    ObjectNode job =
        JsonNodeFactory.instance
            .objectNode()
            .put("name", batch.key())
            .put("machine", settings.device())
            .put("count", program.shots())
            .put("priority", "normal")
            .put("language", NativeQasm.of(program.text()).nameOn(machines.lastKnown()))
            .put("program", program.text());
    HqcCost.caps(batch).get(0).ifPresent(cap -> job.put("max-cost", cap));
    ObjectNode options =
        job.putObject("options")
            .put("no-opt", true)
            .put("noreduce", true)
            .put("simulator", Machine.simulatorFor(NativeQasm.declaredQubits(program.text())))
            .put("error-model", true);
    options.putObject("tket");
    options.setAll(settings.compilerOptions());
    Reply reply = api.post(api.address("job"), VendorHttp.json(job), Effect.CREATES_JOB);
    return new JobId(http.newId("creating a job", reply, Effect.CREATES_JOB, "/job"));
  }

  @Override
  public boolean findsJobs() {
    return false;
  }

  // An empty list would claim that no job exists, and invite a second payment.
  @Override
  public List<JobId> find(String key) {
    throw new ProviderException(
        Kind.FINAL,
        "the direct route cannot look a job up; search the vendor's portal for the name " + key);
  }

  @Override
  public JobStatus poll(JobId job) {
    return read(job).status(machines.lastKnown().kind());
  }

  @Override
  public List<Delivery> fetch(JobId job, Batch.Outline outline) {
    DirectJob found = read(job);
    // Missing shots are given up for good, so only a job that has ended may be said to lack them.
    if (!found.hasEnded()) {
      throw new ProviderException(
          Kind.PASSING, "Quantinuum does not show job " + job + " as ended");
    }
    return outline.shapes().stream()
        .map(shape -> found.delivery(shape, machines.lastKnown().kind()))
        .toList();
  }

  @Override
  public void cancel(JobId job) {
    Reply reply =
        api.post(api.address("job", job.value(), "cancel"), RequestBody.EMPTY, Effect.HARMLESS);
    http.requireCancelled(reply, () -> read(job).hasEnded());
  }

  @Override
  public Pace pace() {
    return PACE;
  }

  @Override
  public void close() {
    http.close();
  }

  private DirectJob read(JobId job) {
    Reply reply = api.get(api.address("job", job.value()));
    return new DirectJob(api.body("reading a job", reply, "/status", JsonNodeType.STRING), http);
  }
}
