CREATE TABLE sessions (
    id            TEXT PRIMARY KEY,
    -- Set for the sessions that `serve` opens by itself, so that the next start finds them again.
    origin        TEXT UNIQUE,
    name          TEXT NOT NULL,
    revision      INTEGER NOT NULL,
    effect_json   TEXT NOT NULL,
    updated_at_ms BIGINT NOT NULL
);

-- The batches that were applied lately, so that one which is sent again is applied once.
CREATE TABLE batches (
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    id         TEXT NOT NULL,
    revision   INTEGER NOT NULL,
    PRIMARY KEY (session_id, id)
);

CREATE TABLE assets (
    -- The SHA-256 of the content, which is also the name of its file.
    id              TEXT PRIMARY KEY,
    name            TEXT NOT NULL,
    inspection_json TEXT NOT NULL
);
