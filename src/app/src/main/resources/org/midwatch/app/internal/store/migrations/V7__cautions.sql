-- What the device may have done to a run's circuits that a reader must know, as JSON.
ALTER TABLE runs ADD COLUMN cautions TEXT NOT NULL DEFAULT '[]';
