package org.midwatch.quantinuum;

import okhttp3.Headers;
import org.midwatch.circuit.provider.ProviderException;

/** One route's way of proving who is calling. */
interface Login {
  /** The header that carries the id token, which is fetched if none is held. */
  Headers proof();

  /** Drops an id token that was refused. */
  void forget();

  /** What a person must do when a fresh token is refused too. */
  ProviderException refusal();
}
