package org.midwatch.app.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.provider.DataSource;
import org.midwatch.circuit.provider.JobLimits;
import org.midwatch.circuit.provider.Pricing;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Target;

class JobPackerTest {
  private static final int ALONE = 100;
  private static final int TEMPLATE = 150;
  private static final int ROW = 10;

  private record TextLimit(long characters) implements Target {
    @Override
    public Device device() {
      return Device.fullyConnected("test", 1);
    }

    @Override
    public DataSource source() {
      return DataSource.SIMULATOR;
    }

    @Override
    public JobLimits limits() {
      return JobLimits.of(100, 1, characters);
    }

    @Override
    public Pricing pricing() {
      return new Pricing(Pricing.Unit.QPU_SECONDS, 2);
    }

    @Override
    public Program lower(Circuit circuit, int shots) {
      throw new UnsupportedOperationException();
    }
  }

  /** Each letter is a circuit of the template of that name, and a dot is one without a template. */
  private static List<JobPacker.Pack> pack(String circuits, long characters) {
    return JobPacker.pack(
        IntStream.range(0, circuits.length())
            .mapToObj(
                position ->
                    new JobPacker.Footprint(
                        position,
                        1,
                        ALONE,
                        0,
                        0,
                        1,
                        Optional.of(circuits.charAt(position))
                            .filter(name -> name != '.')
                            .map(name -> new JobPacker.Shared(name, TEMPLATE, ROW))))
            .toList(),
        new TextLimit(characters),
        position -> Integer.MAX_VALUE);
  }

  @Test
  void circuitsOfOneTemplateGoSideBySideAndPayForOneJob() {
    assertThat(pack("ab.ab.a", 1000))
        .containsExactly(new JobPacker.Pack(List.of(0, 3, 6, 1, 4, 2, 5), 2 + 7));
  }

  @Test
  void aTemplateCountsOnceInEachJobAndJobsAreFilledInTheShuffledOrder() {
    assertThat(pack("abababab", 2 * TEMPLATE + 5 * ROW))
        .extracting(JobPacker.Pack::positions)
        .containsExactly(List.of(0, 2, 4, 1, 3), List.of(5, 7, 6));
  }

  @Test
  void aCircuitThatSharesItsTemplateWithNoneTakesOnlyItsOwnText() {
    assertThat(pack("abc", 3 * ALONE)).hasSize(1);
    assertThat(pack("abc", 3 * ALONE - 1)).hasSize(2);
  }
}
