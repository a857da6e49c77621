package org.midwatch.app.internal.run;

import io.github.resilience4j.circuitbreaker.CallNotPermittedException;
import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.core.IntervalFunction;
import io.github.resilience4j.ratelimiter.RateLimiter;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.retry.Retry;
import io.github.resilience4j.retry.RetryConfig;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.midwatch.app.internal.host.Host;
import org.midwatch.circuit.provider.Pace;
import org.midwatch.circuit.provider.ProviderException;

/** The policy for calling a provider: backoff with jitter, a rate limit and a circuit breaker. */
final class RetryPolicy {
  private static final int ATTEMPTS = 8;
  private static final double JITTER = 0.3;
  private static final int BREAKER_WINDOW = 12;
  private static final int BREAKER_PERCENT = 90;
  // A header that asks for longer is more likely wrong than meant.
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);

  private final Host host;
  private final Pace pace;
  private final IntervalFunction backoff;
  private final Retry retry;
  private final CircuitBreaker breaker;
  private final RateLimiter submissions;

  RetryPolicy(Pace pace, Host host) {
    this.host = host;
    this.pace = pace;
    backoff =
        IntervalFunction.ofExponentialRandomBackoff(
            pace.firstWait(), 2, JITTER, pace.longestWait());
    retry =
        Retry.of(
            "provider",
            RetryConfig.custom()
                .maxAttempts(ATTEMPTS)
                .intervalFunction(backoff)
                .retryOnException(RetryPolicy::isTransient)
                .build());
    breaker =
        CircuitBreaker.of(
            "provider",
            CircuitBreakerConfig.custom()
                .slidingWindowSize(BREAKER_WINDOW)
                .minimumNumberOfCalls(BREAKER_WINDOW)
                .failureRateThreshold(BREAKER_PERCENT)
                .permittedNumberOfCallsInHalfOpenState(1)
                .waitDurationInOpenState(pace.longestWait())
                .slowCallDurationThreshold(Duration.ofDays(1))
                .recordException(RetryPolicy::isTransient)
                .clock(host.clock())
                .build());
    // Spaced evenly, because a vendor's minute need not start when ours does.
    submissions =
        RateLimiter.of(
            "submissions",
            RateLimiterConfig.custom()
                .limitForPeriod(1)
                .limitRefreshPeriod(Duration.ofMinutes(1).dividedBy(pace.submissionsPerMinute()))
                .timeoutDuration(Duration.ofDays(365))
                .build());
  }

  /** Retries after transient failures, and throws the last one if they go on. */
  <T> T retrying(Supplier<T> call) {
    // The asynchronous form only says how long to wait, which leaves the waiting to the host's
    // clock.
    Retry.AsyncContext<T> attempts = retry.asyncContext();
    while (true) {
      try {
        return throughBreaker(call);
      } catch (ProviderException e) {
        long wait = attempts.onError(e);
        if (wait < 0) {
          honourRetryAfter(e, Duration.ZERO);
          throw e;
        }
        honourRetryAfter(e, Duration.ofMillis(wait));
      }
    }
  }

  void awaitTurnToSubmit() {
    host.sleep(Duration.ofNanos(submissions.reservePermission()));
  }

  /** Waits longer for each round in which nothing has changed. */
  void pause(int idleRounds) {
    host.sleep(Duration.ofMillis(backoff.apply(Math.min(idleRounds, Integer.SIZE))));
  }

  static boolean isTransient(Throwable failure) {
    return failure instanceof ProviderException known
        && known.kind() == ProviderException.Kind.PASSING;
  }

  private void honourRetryAfter(ProviderException failure, Duration atLeast) {
    host.sleep(
        Collections.max(
            List.of(atLeast, Collections.min(List.of(failure.retryAfter(), LONGEST_RETRY_AFTER)))));
  }

  private <T> T throughBreaker(Supplier<T> call) {
    while (true) {
      try {
        return breaker.executeSupplier(call);
      } catch (CallNotPermittedException open) {
        host.sleep(pace.longestWait());
      }
    }
  }
}
