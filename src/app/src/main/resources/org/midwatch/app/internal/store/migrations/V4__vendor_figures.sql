-- What the vendor's calibration said on the night of a run: JSON, then zlib. Null if it had none.
ALTER TABLE chips ADD COLUMN vendor ${bytes};
