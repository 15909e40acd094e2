-- Long work for a session, such as an export. Its file, if it makes one, is stored under its id and its attempt.
CREATE TABLE runs (
    id            TEXT PRIMARY KEY,
    session_id    TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    kind          TEXT NOT NULL,
    -- What a list shows of it. It is the kind's own, as are the request and the result.
    summary_json  TEXT NOT NULL,
    request_json  TEXT NOT NULL,
    state         TEXT NOT NULL,
    progress      DOUBLE PRECISION NOT NULL DEFAULT 0,
    -- Counts the starts. A write names it, so that a replica which was given up for dead changes nothing.
    attempt       INTEGER NOT NULL DEFAULT 0,
    result_json   TEXT NOT NULL DEFAULT '{}',
    -- Protobuf's Problem messages, each after its length.
    problems      BYTEA,
    created_at_ms BIGINT NOT NULL
);

CREATE INDEX runs_by_session ON runs (session_id);
