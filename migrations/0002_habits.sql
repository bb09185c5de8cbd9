-- What a model says, for people to query. The engine reads none of it. docs/store.md has examples.

-- A repository may have several styles in one language.
CREATE TABLE styles (
    model   INTEGER NOT NULL REFERENCES models (id) ON DELETE CASCADE,
    -- From 1, commonest first.
    style   INTEGER NOT NULL,
    summary TEXT NOT NULL,
    files   INTEGER NOT NULL,
    -- The deepest folder that holds all those files. Empty for the root.
    folder  TEXT NOT NULL,
    PRIMARY KEY (model, style)
) STRICT, WITHOUT ROWID;

-- The sentences of `style describe`.
CREATE TABLE habits (
    model       INTEGER NOT NULL REFERENCES models (id) ON DELETE CASCADE,
    style       INTEGER NOT NULL,
    -- From 1, in the order of the guide.
    habit       INTEGER NOT NULL,
    topic       TEXT NOT NULL,
    sentence    TEXT NOT NULL,
    -- The code keeps to it so many times, out of all its chances.
    times       INTEGER NOT NULL,
    out_of      INTEGER NOT NULL,
    -- The commonest other way. NULL if there is none.
    rival       TEXT,
    rival_times INTEGER,
    PRIMARY KEY (model, style, habit)
) STRICT, WITHOUT ROWID;

-- A place that shows a habit, and one that shows its rival.
CREATE TABLE habit_lines (
    model    INTEGER NOT NULL REFERENCES models (id) ON DELETE CASCADE,
    style    INTEGER NOT NULL,
    habit    INTEGER NOT NULL,
    is_rival INTEGER NOT NULL,
    path     TEXT NOT NULL,
    line     INTEGER NOT NULL,
    -- That line. For a habit of line breaks, also those above it, up to one that is not blank.
    code     TEXT NOT NULL,
    PRIMARY KEY (model, style, habit, is_rival)
) STRICT, WITHOUT ROWID;

-- The commits that gave a model of the default classifier. Those with the same source files share one.
CREATE VIEW learned_commits AS
SELECT model, language, lower(hex(base)) AS commit_id,
       id = max(id) OVER (PARTITION BY language) AS is_latest
FROM bases WHERE model IN (SELECT id FROM models WHERE digest IS NOT NULL AND extractor NOT LIKE '%-paper');

-- The files of each model, less those that were generated or did not parse.
CREATE VIEW learned_files AS
SELECT model_files.model, CAST(path AS TEXT) AS path, lower(hex(blob)) AS blob_id
FROM model_files JOIN models ON models.id = model_files.model JOIN samples USING (blob, language, extractor)
WHERE typeof(sample) = 'blob';
