package org.midwatch.quantinuum;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.midwatch.circuit.provider.JobId;
import org.midwatch.circuit.provider.Provider;

/** A Nexus that is online, has the usual project, and knows the user's saved token. */
abstract class StubbedNexus extends StubbedQuantinuum {
  static final String REFRESH = "/auth/tokens/refresh";
  static final String DEVICES = "/api/v5/available_devices";
  static final String PROJECTS = "/api/projects/v1beta2";
  static final String CIRCUITS = "/api/circuits/v1beta2";
  static final String JOBS = "/api/jobs/v1beta3";
  static final JobId JOB = new JobId("j1");

  @BeforeEach
  void signIn() throws IOException {
    user.save(
        "token.json", "{'data': {'delete_version_after': null, 'refresh_token': 's3cret-saved'}}");
    stub("POST", REFRESH, idCookie("s3cret-id"));
    stub(
        "GET",
        DEVICES,
        reply(
            200,
            """
            [{'is_local': false, 'backend_info_list': [
               {'device_name': 'H2-1', 'device': {'n_nodes': 50}, 'misc': {'max_n_shots': 7000}},
               {'device_name': 'H2-1SC'}, {'device_name': 'plain', 'supports_reset': false}]},
             {'is_local': true, 'backend_info_list': [{'device_name': 'hosted', 'device': {'n_nodes': 20}}]}]
            """));
    stub("GET", "/api/machines/v1beta/H2-1/status", reply(200, "{'state': 'online, reserved'}"));
    list(PROJECTS, entry("p1", "midwatch", ""));
  }

  Provider h2() {
    return provider("device: H2-1");
  }

  static ResponseDefinitionBuilder idCookie(String token) {
    return ok().withHeader(
            "Set-Cookie", "myqos_id=" + token + "; HttpOnly; Path=/; SameSite=Lax; Secure");
  }

  static String entry(String id, String name, String created) {
    return "{'id': '%s', 'attributes': {'name': '%s', 'timestamps': {'created': '%s'}}}"
        .formatted(id, name, created);
  }

  /** A collection whose pages hold these entries, and after them none. */
  static void list(String path, String... pages) {
    stub("GET", path, reply(200, "{'data': []}"));
    for (int page = 0; page < pages.length; page++) {
      SERVER.stubFor(
          get(urlPathEqualTo(path))
              .withQueryParam("page[number]", equalTo("" + page))
              .willReturn(reply(200, "{'data': [" + pages[page] + "]}")));
    }
  }

  static void job(String status, String... items) {
    stub(
        "GET",
        JOBS + "/j1",
        reply(
            200,
            "{'data': {'id': 'j1', 'relationships': {'project': {'data': {'id': 'p1'}}},"
                + " 'attributes': {'status': {"
                + status
                + "}, 'definition': {'items': ["
                + String.join(",", items)
                + "]}}}}"));
  }

  static String item(String program, String status, String result) {
    return "{'program_id': '%s', 'status': {%s}, 'result_id': %s}"
        .formatted(program, status, result.isEmpty() ? "null" : "'" + result + "'");
  }
}
