package org.midwatch.ibm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.circuit.input.InputException;

/** Works out credentials and addresses, and calls none of them. */
class IbmCredentialsTest {
  private IbmTestUser user;

  @BeforeEach
  void setUp(@TempDir Path home) {
    user = new IbmTestUser(home);
  }

  private IbmCredentials login(String settings) {
    return IbmCredentials.find(
        IbmSettings.read(user.section("device: ibm_test\n" + settings)), user.surroundings());
  }

  private void save(String... accounts) throws IOException {
    Path folder = Files.createDirectories(user.home.resolve(".qiskit"));
    Files.writeString(
        folder.resolve("qiskit-ibm.json"),
        ("{" + String.join(",", accounts) + "}").replace('\'', '"'));
  }

  private static String account(String name, String channel, String more) {
    return "'%s': {'token': 'key of %<s', 'channel': '%s', 'instance': '%s'%s}"
        .formatted(name, channel, IbmTestUser.CRN, more);
  }

  @Test
  void savedAccountsAreChosenInQiskitsOrder() throws IOException {
    List<String> names =
        List.of("default-ibm-cloud", "spare", "default-ibm-quantum-platform", "marked");
    List<String> accounts =
        new ArrayList<>(List.of(account("old", "ibm_quantum", ", 'is_default_account': true")));
    for (String name : names) {
      accounts.add(
          account(
              name,
              name.endsWith("cloud") ? "ibm_cloud" : "ibm_quantum_platform",
              ", 'is_default_account': " + name.equals("marked")));
      save(accounts.toArray(String[]::new));
      assertThat(login("").apiKey().reveal()).isEqualTo("key of " + name);
    }
  }

  @Test
  void thePlanComesBeforeTheVariablesAndTheVariablesBeforeTheFile() throws IOException {
    save(account("group", "ibm_cloud", ""));
    user.environment.putAll(
        Map.of(
            "QISKIT_IBM_TOKEN", "variable", "QISKIT_IBM_INSTANCE", IbmTestUser.CRN, "OWN", "plan"));
    assertThat(login("").apiKey().reveal()).isEqualTo("variable");
    assertThat(login("account: group").apiKey().reveal()).isEqualTo("key of group");
    assertThat(login("api_key: ${OWN}").apiKey().reveal()).isEqualTo("plan");
  }

  @ParameterizedTest
  @CsvSource({
    "us-east, false, quantum.cloud.ibm.com, iam.cloud.ibm.com",
    "eu-de, false, eu-de.quantum.cloud.ibm.com, iam.cloud.ibm.com",
    "us-east, true, private.us-east.quantum.cloud.ibm.com, private.iam.cloud.ibm.com"
  })
  void theInstancesRegionChoosesTheHosts(String region, boolean privately, String api, String iam)
      throws IOException {
    save(
        account(
            "group",
            "ibm_cloud",
            ", 'url': 'https://cloud.ibm.com', 'private_endpoint': " + privately));
    assertThat(login("instance: '" + IbmTestUser.CRN.replace("us-east", region) + "'").endpoints())
        .isEqualTo(
            new Endpoints(
                HttpUrl.get("https://" + api + "/api/v1"),
                HttpUrl.get("https://" + iam + "/identity/token")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"http://127.0.0.1:1", "http://127.0.0.1:1/", "http://127.0.0.1:1/identity/token"})
  void iamUrlMayComeFromTheEnvironmentWithOrWithoutItsPath(String address) throws IOException {
    save(account("group", "ibm_cloud", ""));
    user.environment.put("IAM_URL", address);
    assertThat(login("api_url: http://127.0.0.1:2/api/v1/").endpoints())
        .isEqualTo(
            new Endpoints(
                HttpUrl.get("http://127.0.0.1:2/api/v1"),
                HttpUrl.get("http://127.0.0.1:1/identity/token")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "account: gruop|did you mean 'group'?",
        "account: old|retired ibm_quantum channel",
        "account: elsewhere|give api_url and iam_url",
        "api_key: ${UNSET}|UNSET, which is not set",
        "api_key: ${KEY}|add 'instance'",
        "instance: ${KEY}|must be a CRN",
        "api_url: http://127.0.0.1:1|give iam_url too",
        "iam_url: http://127.0.0.1:1|give api_url too"
      })
  void unusableCredentialsNameTheCureAndNoKey(String settings, String cure) throws IOException {
    save(
        account("group", "ibm_cloud", ""),
        account("old", "ibm_quantum", ""),
        account("elsewhere", "ibm_cloud", ", 'url': 'https://cloud.example'"));
    user.environment.put("KEY", IbmTestUser.KEY);
    assertThatThrownBy(() -> login(settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cure)
        .hasMessageNotContainingAny(IbmTestUser.KEY, "key of");
  }

  @Test
  void withoutCredentialsBothWaysToGiveThemAreNamed() {
    assertThatThrownBy(() -> login(""))
        .hasMessageContainingAll("QISKIT_IBM_TOKEN", "qiskit-ibm.json");
  }

  @Test
  void aLoginPrintsNoSecret() throws IOException {
    save(account("group", "ibm_cloud", ""));
    assertThat(login("").toString()).contains("us-east").doesNotContain("key of", IbmTestUser.CRN);
  }
}
