package org.midwatch.ibm;

import java.util.Map;
import java.util.Optional;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.provider.Surroundings;

/** Who calls IBM, and at which addresses. */
record IbmCredentials(QiskitAccount account, Secret apiKey, Crn instance, Endpoints endpoints) {

  /** What the plan says comes first; the rest is looked for where Qiskit would look. */
  static IbmCredentials find(IbmSettings settings, Surroundings surroundings) {
    QiskitAccount account = account(settings, surroundings);
    Secret apiKey = settings.apiKey().orElse(account.apiKey());
    String key = apiKey.reveal();
    Crn instance =
        settings
            .section()
            .find("instance")
            .map(setting -> Crn.parse(setting.text(), setting.place()))
            .or(() -> account.instance().map(text -> Crn.parse(text, account.origin())))
            .orElseThrow(
                () ->
                    settings
                        .section()
                        .problem(
                            "no instance goes with the key from "
                                + account.origin()
                                + "; add 'instance' with your instance's CRN"));
    return new IbmCredentials(
        account,
        new Secret(() -> key),
        instance,
        Endpoints.of(settings.section(), account, instance, surroundings.environment()));
  }

  private static QiskitAccount account(IbmSettings settings, Surroundings surroundings) {
    SavedAccounts saved = new SavedAccounts(surroundings);
    Map<String, String> environment = surroundings.environment();
    return settings
        .section()
        .find("account")
        .map(saved::named)
        .or(
            () ->
                settings
                    .apiKey()
                    .map(key -> QiskitAccount.inEnvironment("api_key", key, environment)))
        .or(() -> fromVariables(environment))
        .or(saved::preferred)
        .orElseThrow(
            () ->
                settings
                    .section()
                    .problem(
                        "no IBM credentials were found; export QISKIT_IBM_TOKEN and"
                            + " QISKIT_IBM_INSTANCE, or save an account in "
                            + saved.file()
                            + " with Qiskit. A dry run needs neither"));
  }

  private static Optional<QiskitAccount> fromVariables(Map<String, String> environment) {
    Optional<String> key = QiskitAccount.variable(environment, "QISKIT_IBM_TOKEN");
    if (key.isPresent()
        && QiskitAccount.RETIRED_CHANNEL.equals(environment.get("QISKIT_IBM_CHANNEL"))) {
      throw new InputException(
          "QISKIT_IBM_CHANNEL",
          "the ibm_quantum channel is retired; unset the variable, and use an IBM Cloud API key");
    }
    return key.map(
        text ->
            QiskitAccount.inEnvironment("QISKIT_IBM_TOKEN", new Secret(() -> text), environment));
  }
}
