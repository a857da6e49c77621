package org.midwatch.acceptance.fakes;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.midwatch.circuit.provider.DataSource;

/**
 * A vendor's service on loopback, from {@link Route#start}. It never sleeps: time passes with each
 * request. Unless something holds it up, a job has run and been charged by its first poll.
 */
public interface FakeVendor extends AutoCloseable {
  /** The pause that {@link Fault#RATE_LIMIT} asks for. */
  Duration RETRY_AFTER = Duration.ofSeconds(2);

  /** After a credential: a new one of the same user. */
  String RENEWED = "-renewed";

  /** After a credential: that of another user, who shares the projects. */
  String COLLEAGUE = "-colleague";

  Route route();

  /** A plan's whole {@code backend:} section. Append lines indented by two spaces to add keys. */
  String backend();

  /** The variables that {@link #backend} reads, and {@code HOME}. */
  Map<String, String> environment();

  /** A temporary folder, which holds the vendor's credential files. */
  Path userHome();

  /** Every credential that it accepts or has ever issued. Its error replies quote them. */
  Set<String> secrets();

  /** Back to how it started: no jobs, tokens, noise, switches, hooks or faults. */
  FakeVendor reset();

  /** Shots depend on this and on the program and its shot count, and on nothing else. */
  FakeVendor seed(long seed);

  /**
   * What stands under a plan's {@code noise:}, in the submitted program's qubit numbers. There is
   * no other noise. On Quantinuum, measure, reset and restore together are one noisy measurement.
   */
  FakeVendor noise(String yaml);

  /**
   * Names another device in {@link #backend}. IBM has {@code ibm_tiny} (the default: five qubits in
   * a line), {@code ibm_kingston}, {@code ibm_algiers} and {@code ibm_strasbourg}; Quantinuum has
   * {@code H2-1} (the default), {@code H2-1E}, {@code H2-1SC} and, on Nexus, {@code H2-Emulator}.
   * {@link Route#HELIOS} has {@code Helios-1} (the default), and the same with {@code E}, {@code
   * SC} or {@code E-lite}.
   */
  FakeVendor device(String name);

  /** Names the vendor's hardware, emulator or mock device in {@link #backend}. */
  FakeVendor device(DataSource source);

  /** Leaves the credentials out of {@link #backend}, so that those in the user's home are used. */
  FakeVendor savedCredentials();

  /** The device says that it is offline; jobs are accepted and wait. */
  FakeVendor offline(boolean on);

  /** IBM refuses jobs; Quantinuum accepts them and ends them as depleted. */
  FakeVendor outOfQuota(boolean on);

  /** Jobs stay queued. */
  FakeVendor holdQueue(boolean on);

  /** IBM's listing shows no job. */
  FakeVendor staleListing(boolean on);

  /** Nexus answers 404 for the result of each job's first program, or for its last chunk. */
  FakeVendor mislayResult(boolean on);

  /** The results of the first programs that it gets have a bit too many in each register. */
  FakeVendor garbleResults(int programs);

  /** IBM fails a job of more circuits with code 6073. */
  FakeVendor jobCapacity(int circuits);

  /** IBM refuses every job that holds a sweep: at its submission, or when it is polled. */
  FakeVendor refuseSweeps(Stage when);

  /** A request that made a project, a circuit or a job. */
  record Creation(String path, String body) {}

  List<Creation> creations();

  /** Makes again what another fake's requests made, under the same ids. */
  FakeVendor replay(List<Creation> creations);

  /** Helios merges one-qubit gates although a barrier stands between them. */
  FakeVendor mergeAcrossBarriers(boolean on);

  /** Nexus has the vendor's own libraries check each job and write its results. */
  FakeVendor using(QuantinuumLibraries libraries);

  /** What Nexus says is left of the refresh token's life. */
  FakeVendor tokenLife(Duration left);

  /** Every connection is dropped. */
  FakeVendor unreachable(boolean on);

  /**
   * Runs the hook when the nth request of this stage from now arrives; the request then goes on.
   */
  FakeVendor before(Stage stage, int nth, Runnable hook);

  /** Runs the hook when that request has had its effect, before the reply leaves. */
  FakeVendor after(Stage stage, int nth, Runnable hook);

  /** For a hook that kills the client: the request has no effect. */
  default FakeVendor killBefore(Stage stage, int nth, Runnable kill) {
    return before(stage, nth, kill).inject(stage, nth, Fault.LOST_REQUEST);
  }

  /** For a hook that kills the client: the request has its effect, but nothing is served. */
  default FakeVendor killAfter(Stage stage, int nth, Runnable kill) {
    return after(stage, nth, kill).inject(stage, nth, Fault.LOST_REPLY);
  }

  /** Injects a fault into the nth request of this stage from now, or the next that has none. */
  FakeVendor inject(Stage stage, int nth, Fault fault);

  default FakeVendor inject(Stage stage, Fault fault) {
    return inject(stage, 1, fault);
  }

  /** Spreads three to eight of these faults, each at most once, over the next few requests. */
  FakeVendor schedule(long seed, Set<Fault> faults);

  /** A schedule from every fault, including those that cost data or need a person. */
  default FakeVendor schedule(long seed) {
    return schedule(seed, EnumSet.allOf(Fault.class));
  }

  /** The faults that have been injected so far, in order. */
  List<InjectedFault> injectedFaults();

  /** A fault that met a request. */
  record InjectedFault(Stage stage, Fault fault) {}

  int requests(Stage stage);

  /** The size of the bodies of all requests. */
  long bytesReceived();

  /** Every job, oldest first. */
  List<LedgerEntry> ledger();

  /** In QPU seconds or HQC. */
  default double charged() {
    return ledger().stream().mapToDouble(LedgerEntry::charge).sum();
  }

  default Set<String> keysPaidTwice() {
    Set<String> paid = new HashSet<>();
    return ledger().stream()
        .filter(job -> job.charge() > 0)
        .map(LedgerEntry::key)
        .filter(key -> !paid.add(key))
        .collect(toSet());
  }

  /** What the client did wrong: malformed requests, refused programs and unsafe options. */
  List<String> complaints();

  /** Like {@link #reset} and {@link #ledger}, it rethrows what a hook or the fake itself threw. */
  @Override
  void close();
}
