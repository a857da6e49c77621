-- Each plan as it was last run or served.
CREATE TABLE plans (
  name TEXT PRIMARY KEY,
  file TEXT NOT NULL,
  text TEXT NOT NULL,
  schedule TEXT NOT NULL,
  handled BIGINT NOT NULL -- no run is owed for any time up to this
);
CREATE INDEX runs_by_plan ON runs (plan_name, started);

-- The runs that have been looked at for alerts, in that order.
CREATE TABLE reviews (
  serial INTEGER PRIMARY KEY,
  run TEXT NOT NULL UNIQUE REFERENCES runs (id),
  second_seed BIGINT, -- of a run that was started to measure its odd sites again, until that ends
  repeats TEXT REFERENCES runs (id)
);

-- One experiment definition on one device.
CREATE TABLE histories (
  id INTEGER PRIMARY KEY,
  history_key TEXT NOT NULL UNIQUE,
  nights INTEGER NOT NULL,
  experiment TEXT NOT NULL,
  subject TEXT NOT NULL,
  run TEXT NOT NULL REFERENCES runs (id)
);

CREATE TABLE detectors (
  history INTEGER PRIMARY KEY REFERENCES histories (id),
  memory ${bytes} NOT NULL
);

-- What one run added to one history.
CREATE TABLE looks (
  history INTEGER NOT NULL REFERENCES histories (id),
  review INTEGER NOT NULL REFERENCES reviews (serial),
  night INTEGER NOT NULL,
  run TEXT NOT NULL REFERENCES runs (id),
  started BIGINT NOT NULL,
  experiment TEXT NOT NULL,
  median DOUBLE PRECISION, -- of the sites' headlines
  PRIMARY KEY (history, review)
);

CREATE TABLE series (
  id INTEGER PRIMARY KEY,
  history INTEGER NOT NULL REFERENCES histories (id),
  site TEXT NOT NULL, -- as in 4-5
  metric TEXT NOT NULL,
  meaning TEXT NOT NULL,
  headline BOOLEAN NOT NULL,
  UNIQUE (history, site, metric)
);

-- The centre, low and high are where the value was expected; null until there is a baseline.
CREATE TABLE readings (
  series INTEGER NOT NULL REFERENCES series (id),
  review INTEGER NOT NULL REFERENCES reviews (serial),
  value DOUBLE PRECISION NOT NULL,
  stderr DOUBLE PRECISION NOT NULL,
  centre DOUBLE PRECISION,
  low DOUBLE PRECISION,
  high DOUBLE PRECISION,
  odd BOOLEAN NOT NULL,
  PRIMARY KEY (series, review)
);

CREATE TABLE alerts (
  id INTEGER PRIMARY KEY,
  kind TEXT NOT NULL,
  direction TEXT NOT NULL,
  plan TEXT NOT NULL,
  provider TEXT NOT NULL,
  device TEXT NOT NULL,
  stamp TEXT NOT NULL,
  history INTEGER REFERENCES histories (id),
  topic TEXT NOT NULL,
  story TEXT NOT NULL, -- JSON
  opened BIGINT NOT NULL,
  run TEXT REFERENCES runs (id),
  acknowledged BIGINT,
  note TEXT NOT NULL DEFAULT '',
  resolved BIGINT,
  resolution TEXT NOT NULL DEFAULT ''
);

-- A row for each digest and channel, until the channel has taken it.
CREATE TABLE outbox (
  digest TEXT NOT NULL,
  channel TEXT NOT NULL,
  serial INTEGER NOT NULL,
  plan_name TEXT NOT NULL,
  plan_file TEXT NOT NULL,
  plan_text TEXT NOT NULL,
  body TEXT NOT NULL, -- JSON, as a webhook gets it
  attempts INTEGER NOT NULL DEFAULT 0,
  due BIGINT NOT NULL,
  failure TEXT NOT NULL DEFAULT '',
  PRIMARY KEY (digest, channel)
);
