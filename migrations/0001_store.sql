-- Everything here can be derived again from git, so a damaged store is simply deleted.

-- The exemplars of one blob, each with its line, as the engine packs them.
CREATE TABLE samples (
    blob      BLOB NOT NULL,
    language  TEXT NOT NULL,
    extractor TEXT NOT NULL,
    -- NULL for a blob that is generated or does not parse, so that it is not tried again.
    sample    BLOB,
    PRIMARY KEY (blob, language, extractor)
) STRICT;

CREATE TABLE models (
    id        INTEGER PRIMARY KEY,
    -- A hash of all that training depends on: language, extractor, paths, blobs and order of ages.
    corpus    TEXT NOT NULL UNIQUE,
    language  TEXT NOT NULL,
    extractor TEXT NOT NULL,
    -- Both are NULL when the corpus had too little to learn from.
    digest    TEXT,
    model     BLOB
) STRICT;

-- The corpus of each model, which gives each exemplar its file.
CREATE TABLE model_files (
    model INTEGER NOT NULL REFERENCES models (id) ON DELETE CASCADE,
    path  BLOB NOT NULL,
    blob  BLOB NOT NULL,
    PRIMARY KEY (model, path)
) STRICT, WITHOUT ROWID;

-- The model of each recent base. A later row has a greater id.
CREATE TABLE bases (
    id        INTEGER PRIMARY KEY AUTOINCREMENT,
    base      BLOB NOT NULL,
    language  TEXT NOT NULL,
    extractor TEXT NOT NULL,
    -- A hash of what else the corpus depends on: the rules that select it, and what the clone lacks.
    selection TEXT NOT NULL,
    -- One of the blobs that a partial clone lacked. Once it arrives, this row is out of date.
    lacking   BLOB,
    model     INTEGER NOT NULL REFERENCES models (id),
    UNIQUE (base, language, extractor, selection)
) STRICT;

-- Notices that are given only once.
CREATE TABLE notices (
    name TEXT PRIMARY KEY
) STRICT;
