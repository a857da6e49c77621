package org.midwatch.science.gadget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.TrueNoise;

class LabelsTest {
  @Property(seed = "1", tries = 30)
  void theTransformIsTheSignedSumOfItsDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    Labels labels = new Labels(random.nextInt(3), 1 + random.nextInt(2));
    double[] rates = TrueNoise.randomRates(labels, 0.3, seed);
    double[] fidelities = labels.fidelities(rates);
    int fidelity = random.nextInt(labels.count());
    double expected = 0;
    for (int error = 0; error < rates.length; error++) {
      double term = rates[error];
      for (int place = 0; place < labels.name(error).length(); place++) {
        char left = labels.name(error).charAt(place);
        char right = labels.name(fidelity).charAt(place);
        boolean flips =
            Character.isDigit(left)
                ? left == '1' && right == '1'
                : left != 'I' && right != 'I' && left != right;
        term *= flips ? -1 : 1;
      }
      expected += term;
    }
    assertThat(fidelities[fidelity]).isCloseTo(expected, within(1e-12));
    assertThat(labels.rates(fidelities)).containsExactly(rates, within(1e-12));
    assertThat(labels.parse(labels.name(fidelity))).hasValue(fidelity);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "I10|flip before",
        "I01|flip after",
        "Z11|misreport, Z on the unmeasured",
        "I00|no error"
      })
  void errorsHaveNamesInWords(String label, String words) {
    Labels labels = new Labels(1, 1);
    assertThat(labels.describe(labels.parse(label).orElseThrow())).isEqualTo(words);
  }

  @Test
  void aMeasuredQubitsPlaceCannotBeTakenForItsNumber() {
    Labels labels = new Labels(0, 2);
    assertThat(labels.describe(labels.parse("1011").orElseThrow()))
        .isEqualTo("misreport (1st), flip after (2nd)");
  }
}
