-- The working qubits that a survey of the whole device never measured mid-circuit, as JSON.
ALTER TABLE site_groups ADD COLUMN unmeasured TEXT NOT NULL DEFAULT '[]';
