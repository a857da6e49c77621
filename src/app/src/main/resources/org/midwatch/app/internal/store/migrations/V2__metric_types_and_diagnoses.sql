-- Null in the rows that 0.1.0 wrote: their type is guessed from their name.
ALTER TABLE metrics ADD COLUMN kind TEXT;
ALTER TABLE metrics ADD COLUMN worse TEXT;
ALTER TABLE metrics ADD COLUMN tracking TEXT;
ALTER TABLE metrics ADD COLUMN title TEXT;
ALTER TABLE series ADD COLUMN kind TEXT;
ALTER TABLE series ADD COLUMN worse TEXT;
ALTER TABLE series ADD COLUMN tracking TEXT;
ALTER TABLE series ADD COLUMN title TEXT;

-- The standard deviation between runs. Null where it equals stderr.
ALTER TABLE metrics ADD COLUMN repeatability DOUBLE PRECISION;

CREATE TABLE diagnoses (
  run TEXT NOT NULL,
  result INTEGER NOT NULL,
  number INTEGER NOT NULL,
  kind TEXT NOT NULL,
  qubits TEXT NOT NULL,
  evidence TEXT NOT NULL,
  advice TEXT NOT NULL,
  PRIMARY KEY (run, result, number),
  FOREIGN KEY (run, result) REFERENCES results (run, number)
);

ALTER TABLE series ADD COLUMN highlight BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE readings ADD COLUMN repeatability DOUBLE PRECISION;

-- The diagnoses that each device has had lately.
CREATE TABLE faults (
  device TEXT NOT NULL, -- the start of its histories' keys
  kind TEXT NOT NULL,
  qubits TEXT NOT NULL,
  alert INTEGER NOT NULL REFERENCES alerts (id),
  sites TEXT NOT NULL, -- JSON: the experiment definitions and sites that last showed it
  clear_runs INTEGER NOT NULL, -- how many runs have measured those since
  intermittent BOOLEAN NOT NULL,
  PRIMARY KEY (device, kind, qubits)
);
