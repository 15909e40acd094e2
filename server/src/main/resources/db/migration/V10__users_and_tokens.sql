CREATE TABLE users (
    id            TEXT PRIMARY KEY,
    -- The OpenID provider, and its name for the person. The issuer is empty for an account that only tokens use.
    issuer        TEXT NOT NULL,
    subject       TEXT NOT NULL,
    name          TEXT NOT NULL,
    email         TEXT NOT NULL,
    created_at_ms BIGINT NOT NULL,
    UNIQUE (issuer, subject)
);

-- API tokens, and browsers' sign-ins.
CREATE TABLE credentials (
    id            TEXT PRIMARY KEY,
    name          TEXT NOT NULL,
    -- Null for a token that may do all that the server's own does.
    user_id       TEXT REFERENCES users (id) ON DELETE CASCADE,
    -- The SHA-256 of an API token. Null for a sign-in, whose cookie is its id, signed with the server's token.
    secret_hash   TEXT UNIQUE,
    created_at_ms BIGINT NOT NULL,
    expires_at_ms BIGINT,
    used_at_ms    BIGINT
);

-- A session with no row here is the operator's alone.
CREATE TABLE session_owners (
    session_id TEXT PRIMARY KEY REFERENCES sessions (id) ON DELETE CASCADE,
    user_id    TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE
);
CREATE INDEX session_owners_by_user ON session_owners (user_id);

-- Equal files are stored once, so an asset may have several owners, each with a name of their own for it.
CREATE TABLE asset_owners (
    user_id  TEXT NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    asset_id TEXT NOT NULL REFERENCES assets (id) ON DELETE CASCADE,
    name     TEXT NOT NULL,
    PRIMARY KEY (user_id, asset_id)
);
CREATE INDEX asset_owners_by_asset ON asset_owners (asset_id);

CREATE INDEX links_by_session ON links (session_id);
