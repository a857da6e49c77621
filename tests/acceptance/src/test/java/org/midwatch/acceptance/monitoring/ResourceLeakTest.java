package org.midwatch.acceptance.monitoring;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.app.testing.StartTlsProxy;
import org.midwatch.testing.Prerequisites;

@Tag("slow")
class ResourceLeakTest {
  @Test
  void monthsOfNightsWithChannelsThatFailLeaveNoThreadOrFileOpen(@TempDir Path folder)
      throws Exception {
    Path descriptors = Path.of("/proc/self/fd");
    Prerequisites.require(Files.exists(descriptors), "this is not Linux");
    NightlyPlan nightly = new NightlyPlan(folder);
    Path keys = LoopbackServers.certificateForLoopback(folder);
    int port = LoopbackServers.freePort();
    GreenMail mail =
        LoopbackServers.mailServer(LoopbackServers.freePort(), ServerSetup.PROTOCOL_SMTP);
    StartTlsProxy untrusted = new StartTlsProxy(port, keys, mail.getSmtp().getPort());
    try (untrusted;
        FakeVendor vendor = Route.IBM_SAMPLER.start().noise(NightlyPlan.misreports(0.01))) {
      nightly.extra =
          NightlyPlan.AT_TWO
              + """

              alerts:
                limits: [{metric: error_rate, above: 0.001}]
                channels:
                  - {type: webhook, url: 'http://127.0.0.1:%d'}
                  - {type: mail, host: 127.0.0.1, port: %d, from: a@example.org, to: b@example.org}
              """
                  .formatted(LoopbackServers.freePort(), port);
      Path plan = nightly.plan(vendor.backend(), vendor.environment());
      int threads = 0;
      int files = 0;
      for (int night = 0; night < 100; night++) {
        assertThat(nightly.night(plan).expecting(0).err())
            .contains("waits for mail", "waits for webhook");
        if (night == 20) {
          threads = Thread.getAllStackTraces().size();
          files = requireNonNull(descriptors.toFile().list()).length;
        }
      }

      // Pools may breathe, but not by anything like one a night.
      assertThat(Thread.getAllStackTraces().keySet()).hasSizeLessThan(threads + 20);
      assertThat(descriptors.toFile().list()).hasSizeLessThan(files + 20);
    } finally {
      mail.stop();
    }
  }
}
