package org.midwatch.ibm;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;

/** The base of the API, and the address at which a key is exchanged for a token. */
record Endpoints(HttpUrl api, HttpUrl token) {
  private static final String CLOUD = "cloud.ibm.com";
  private static final String HOME_REGION = "us-east";

  /** The plan's addresses where it gives them, else IBM's for the instance's region. */
  static Endpoints of(
      Section plan, QiskitAccount account, Crn instance, Map<String, String> environment) {
    Optional<HttpUrl> api = plan.find("api_url").map(Endpoints::apiBase);
    Optional<HttpUrl> token =
        plan.find("iam_url").or(() -> iamVariable(environment)).map(Endpoints::tokenAddress);
    if (api.isPresent() != token.isPresent()
        && HttpAddresses.isLoopback(api.or(() -> token).orElseThrow())) {
      throw plan.problem(
          "one of IBM's two addresses is replaced by this machine, but the other calls would still"
              + " go to IBM; give "
              + (api.isPresent() ? "iam_url" : "api_url")
              + " too");
    }
    if (api.isEmpty() && !account.cloudUrl().map(Endpoints::isPublicCloud).orElse(true)) {
      throw new InputException(
          account.origin(),
          "the url that goes with this key is not https://"
              + CLOUD
              + "; give api_url and iam_url in the plan, so that the key goes only where it"
              + " belongs");
    }
    HttpUrl base = api.orElseGet(() -> regional(instance.region(), account.privateEndpoint()));
    String iamHost = (base.host().startsWith("private.") ? "private.iam." : "iam.") + CLOUD;
    return new Endpoints(
        base, token.orElseGet(() -> HttpUrl.get("https://" + iamHost + "/identity/token")));
  }

  private static HttpUrl regional(String region, boolean privateNetwork) {
    String prefix =
        privateNetwork ? "private." + region + "." : region.equals(HOME_REGION) ? "" : region + ".";
    return HttpUrl.get("https://" + prefix + "quantum." + CLOUD + "/api/v1");
  }

  // Read as a setting, so that the variable meets the same rules as iam_url.
  private static Optional<Setting> iamVariable(Map<String, String> environment) {
    Document reference =
        new Document("environment", "IAM_URL: ${IAM_URL}", Path.of(""), environment);
    return QiskitAccount.variable(environment, "IAM_URL")
        .map(unused -> reference.root().get("IAM_URL"));
  }

  private static HttpUrl apiBase(Setting setting) {
    HttpUrl url = address(setting);
    return url.encodedPath().equals("/") ? url.newBuilder().addPathSegments("api/v1").build() : url;
  }

  private static HttpUrl tokenAddress(Setting setting) {
    HttpUrl url = address(setting);
    return url.encodedPath().endsWith("/token")
        ? url
        : url.newBuilder().addPathSegments("identity/token").build();
  }

  private static HttpUrl address(Setting setting) {
    HttpUrl url = HttpAddresses.read(setting);
    return url.newBuilder()
        .encodedPath(url.encodedPath().replaceAll("(?<=.)/+$", ""))
        .query(null)
        .fragment(null)
        .build();
  }

  private static boolean isPublicCloud(String address) {
    HttpUrl url = HttpUrl.parse(address);
    return url != null
        && url.host().matches("(([\\w-]+\\.)*quantum(-computing)?\\.)?" + Pattern.quote(CLOUD));
  }
}
