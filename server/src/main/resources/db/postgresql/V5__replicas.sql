-- One row for each running server. Its sessions are its own until expires_at, which it keeps moving on.
CREATE TABLE replicas (
    id            TEXT PRIMARY KEY,
    host          TEXT NOT NULL,
    port          INTEGER NOT NULL,
    capacity      INTEGER NOT NULL,
    live_sessions INTEGER NOT NULL,
    -- How many viewers each of its sessions has, for lists that other replicas make.
    viewers       JSONB NOT NULL,
    draining      BOOLEAN NOT NULL,
    expires_at    TIMESTAMPTZ NOT NULL
);

-- The table of db-scheduler, which hands runs to replicas.
CREATE TABLE scheduled_tasks (
    task_name            TEXT NOT NULL,
    task_instance        TEXT NOT NULL,
    task_data            BYTEA,
    execution_time       TIMESTAMPTZ NOT NULL,
    picked               BOOLEAN NOT NULL,
    picked_by            TEXT,
    last_success         TIMESTAMPTZ,
    last_failure         TIMESTAMPTZ,
    consecutive_failures INTEGER,
    last_heartbeat       TIMESTAMPTZ,
    version              BIGINT NOT NULL,
    priority             SMALLINT,
    PRIMARY KEY (task_name, task_instance)
);

CREATE INDEX scheduled_tasks_by_time ON scheduled_tasks (execution_time);
