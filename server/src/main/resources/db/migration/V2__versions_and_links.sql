CREATE TABLE versions (
    id            TEXT PRIMARY KEY,
    session_id    TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    name          TEXT NOT NULL,
    revision      INTEGER NOT NULL,
    effect_json   TEXT NOT NULL,
    created_at_ms BIGINT NOT NULL
);
CREATE INDEX versions_by_session ON versions (session_id);

-- A link's secret is not here. It follows from the id and the server's token.
CREATE TABLE links (
    id            TEXT PRIMARY KEY,
    session_id    TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    role          TEXT NOT NULL,
    created_at_ms BIGINT NOT NULL,
    expires_at_ms BIGINT NOT NULL
);

-- What a session once named, and what its guests uploaded. Guests may name these and no others.
CREATE TABLE session_assets (
    session_id TEXT NOT NULL REFERENCES sessions (id) ON DELETE CASCADE,
    source     TEXT NOT NULL,
    PRIMARY KEY (session_id, source)
);

ALTER TABLE assets ADD COLUMN uploaded_at_ms BIGINT NOT NULL DEFAULT 0;
