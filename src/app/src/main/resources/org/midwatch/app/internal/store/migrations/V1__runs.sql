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
