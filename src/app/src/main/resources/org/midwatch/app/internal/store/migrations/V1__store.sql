-- Times are milliseconds since 1970 in UTC. Lists are JSON.

CREATE TABLE runs (
  id TEXT PRIMARY KEY,
  serial BIGINT NOT NULL, -- orders runs that started in the same millisecond
  started BIGINT NOT NULL,
  version TEXT NOT NULL,
  seed BIGINT NOT NULL,
  plan_name TEXT NOT NULL,
  plan_file TEXT NOT NULL,
  plan_text TEXT NOT NULL,
  provider TEXT NOT NULL,
  device TEXT NOT NULL,
  source TEXT NOT NULL,
  route TEXT NOT NULL,
  fixed_places BOOLEAN NOT NULL,
  measure_instruction TEXT NOT NULL,
  calibration_date TEXT NOT NULL,
  fallback_reason TEXT NOT NULL,
  cost_unit TEXT NOT NULL,
  estimate DOUBLE PRECISION NOT NULL,
  budget DOUBLE PRECISION,
  deadline BIGINT,
  cancel_requested BOOLEAN NOT NULL DEFAULT FALSE,
  status TEXT NOT NULL DEFAULT 'WAITING',
  shots BIGINT NOT NULL DEFAULT 0,
  charged DOUBLE PRECISION,
  notes TEXT NOT NULL DEFAULT '[]',
  finished BIGINT
);
CREATE INDEX runs_by_time ON runs (started, serial);
CREATE INDEX runs_by_plan ON runs (plan_name, started);

CREATE TABLE chips (
  run TEXT PRIMARY KEY REFERENCES runs (id),
  chip TEXT NOT NULL -- JSON: the qubits and couplers, and which were out of order
);

CREATE TABLE site_groups (
  run TEXT NOT NULL REFERENCES runs (id),
  number INTEGER NOT NULL,
  experiment TEXT NOT NULL,
  protocol TEXT NOT NULL,
  definition TEXT NOT NULL,
  sites TEXT NOT NULL,
  skipped TEXT NOT NULL,
  blueprint TEXT NOT NULL,
  PRIMARY KEY (run, number)
);

CREATE TABLE circuits (
  run TEXT NOT NULL,
  position INTEGER NOT NULL,
  site_group INTEGER NOT NULL,
  number INTEGER NOT NULL,
  shots INTEGER NOT NULL,
  bits INTEGER NOT NULL,
  missing_because TEXT NOT NULL DEFAULT '',
  twirl ${bytes} NOT NULL,
  circuit ${bytes} NOT NULL, -- CircuitCodec, then zlib
  PRIMARY KEY (run, position),
  UNIQUE (run, site_group, number),
  FOREIGN KEY (run, site_group) REFERENCES site_groups (run, number)
);

CREATE TABLE batches (
  run TEXT NOT NULL REFERENCES runs (id),
  number INTEGER NOT NULL,
  batch_key TEXT NOT NULL UNIQUE,
  attempt INTEGER NOT NULL,
  positions TEXT NOT NULL,
  estimate DOUBLE PRECISION NOT NULL,
  state TEXT NOT NULL,
  sendings INTEGER NOT NULL,
  cap DOUBLE PRECISION NOT NULL,
  job TEXT NOT NULL,
  charged DOUBLE PRECISION,
  detail TEXT NOT NULL,
  PRIMARY KEY (run, number)
);

CREATE TABLE shots (
  run TEXT NOT NULL,
  position INTEGER NOT NULL,
  shots INTEGER NOT NULL,
  data ${bytes} NOT NULL, -- a row for each bit, padded to whole bytes, the first shot lowest
  PRIMARY KEY (run, position),
  FOREIGN KEY (run, position) REFERENCES circuits (run, position)
);

CREATE TABLE results (
  run TEXT NOT NULL REFERENCES runs (id),
  number INTEGER NOT NULL,
  experiment TEXT NOT NULL,
  protocol TEXT NOT NULL,
  qubits TEXT NOT NULL,
  subject TEXT NOT NULL,
  headline TEXT NOT NULL,
  complete BOOLEAN NOT NULL,
  extras ${bytes} NOT NULL, -- notes and the data of figures: JSON, then zlib
  PRIMARY KEY (run, number)
);

-- A metric has either a value and stderr, or a low, a high and the reason for having no value.
-- A p-value has a value alone.
CREATE TABLE metrics (
  run TEXT NOT NULL,
  result INTEGER NOT NULL,
  number INTEGER NOT NULL,
  name TEXT NOT NULL,
  meaning TEXT NOT NULL,
  value DOUBLE PRECISION,
  stderr DOUBLE PRECISION,
  low DOUBLE PRECISION,
  high DOUBLE PRECISION,
  reason TEXT NOT NULL,
  PRIMARY KEY (run, result, number),
  FOREIGN KEY (run, result) REFERENCES results (run, number),
  CHECK ((value IS NULL) <> (low IS NULL))
);

-- Each plan as it was last run or served.
CREATE TABLE plans (
  name TEXT PRIMARY KEY,
  file TEXT NOT NULL,
  text TEXT NOT NULL,
  schedule TEXT NOT NULL,
  handled BIGINT NOT NULL -- no run is owed for any time up to this
);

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
