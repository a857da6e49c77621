-- Where a run's jobs went. A run that 0.1.0 began has no rows.
CREATE TABLE run_accounts (
  run TEXT NOT NULL REFERENCES runs (id),
  kind TEXT NOT NULL,
  digest TEXT NOT NULL,
  PRIMARY KEY (run, kind)
);

-- How many of an experiment's circuits a job may hold, since the device refused a larger one.
CREATE TABLE job_sizes (
  provider TEXT NOT NULL,
  device TEXT NOT NULL,
  plan TEXT NOT NULL,
  experiment TEXT NOT NULL,
  stated INTEGER NOT NULL, -- the plan's job_circuits at the time, or 0
  circuits INTEGER NOT NULL,
  run TEXT NOT NULL REFERENCES runs (id),
  PRIMARY KEY (provider, device, plan, experiment)
);
