-- The replica that hosts a session. It is null for a session that no replica hosts, and always on a single server.
ALTER TABLE sessions ADD COLUMN replica_id TEXT;

-- New each time that a session changes hands. Every write names it, so a former host's write matches no row.
ALTER TABLE sessions ADD COLUMN lease TEXT NOT NULL DEFAULT '';

CREATE INDEX sessions_by_replica ON sessions (replica_id);

-- When housekeeping first found that nothing names the asset.
ALTER TABLE assets ADD COLUMN unused_since_ms BIGINT;
