-- What the twirls of a circuit share.
CREATE TABLE templates (
  run TEXT NOT NULL REFERENCES runs (id),
  number INTEGER NOT NULL,
  circuit ${bytes} NOT NULL, -- CircuitCodec, then zlib
  PRIMARY KEY (run, number)
);

-- Where this is set, circuits.circuit holds only the gates that fill it: TemplateCodec, then zlib.
-- From this version on, shots.data is written by ShotCodec. Older rows stay as they are.
ALTER TABLE circuits ADD COLUMN template INTEGER;

-- What a metric means, once for all the sites of a run.
CREATE TABLE metric_descriptions (
  run TEXT NOT NULL REFERENCES runs (id),
  number INTEGER NOT NULL,
  meaning TEXT NOT NULL,
  kind TEXT NOT NULL,
  worse TEXT NOT NULL,
  tracking TEXT NOT NULL,
  title TEXT NOT NULL,
  reason TEXT NOT NULL,
  PRIMARY KEY (run, number)
);

-- Where this is set, the metric's own columns of those names are empty.
ALTER TABLE metrics ADD COLUMN description INTEGER;
