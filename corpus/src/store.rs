//! The queries on the SQLite store. `migrations/` describes its tables.

use std::path::Path;
use std::time::Duration;

use percent_encoding::{NON_ALPHANUMERIC, percent_encode};
use sqlx::migrate::MigrateError;
use sqlx::sqlite::{SqliteConnectOptions, SqliteSynchronous};
use sqlx::{
    ConnectOptions, Connection, QueryBuilder, Row, SqliteConnection, query, query_as, query_scalar,
};
use style_repo::ObjectId;

use crate::guide::Guide;
use crate::selection::Member;

/// Bases whose models are kept, for each language. More would spare retraining when old branches are
/// checked out, at the price of one model's size each.
const RECENT_BASES: u32 = 8;

/// A writer that waits for a reader keeps new readers out. So it waits only this long at a time, or one
/// suspended reader would hold up every commit.
const BUSY_TIMEOUT: Duration = Duration::from_millis(100);

/// Each statement is a round trip to sqlx's thread, which costs more than a small row.
const ROWS_AT_ONCE: usize = 500;

/// What a sample or a model is valid for.
pub(crate) struct Scope {
    pub language: &'static str,
    pub extractor: String,
    pub selection: String,
}

/// A row of `models`: a digest and the bytes, or neither if the corpus had too little to learn from.
pub(crate) type ModelRow = (Option<String>, Option<Vec<u8>>);

/// A sealed sample, or `None` for a blob that there is nothing to learn from.
pub(crate) type SampleRow = Option<Vec<u8>>;

/// A row of `bases`.
pub(crate) struct BaseRow<'a> {
    pub commit: ObjectId,
    /// The key of its corpus, which names its model.
    pub corpus: &'a str,
    pub lacking: Option<ObjectId>,
}

/// What is known of a base, short of its model.
pub(crate) struct KnownBase {
    pub commit: ObjectId,
    pub corpus: String,
    /// `None` if the corpus had too little to learn from.
    pub digest: Option<String>,
    /// A blob that the clone lacked when it was learned.
    pub lacking: Option<ObjectId>,
}

impl KnownBase {
    fn of(row: (Vec<u8>, String, Option<String>, Option<Vec<u8>>)) -> Option<Self> {
        let (commit, corpus, digest, lacking) = row;
        Some(Self {
            commit: ObjectId::from_bytes(&commit)?,
            corpus,
            digest,
            lacking: lacking.and_then(|blob| ObjectId::from_bytes(&blob)),
        })
    }
}

/// What learning one base adds to the store, besides samples.
pub(crate) struct Lesson<'a> {
    pub base: BaseRow<'a>,
    pub files: &'a [Member],
    pub model: ModelRow,
    pub guide: Guide,
}

pub(crate) struct Store(SqliteConnection);

impl Store {
    /// sqlx does not lock an SQLite database while it migrates it, so `lock` must. It is called only then, as
    /// readers must not depend on each other.
    pub async fn open<Lock>(
        path: &Path,
        lock: impl FnOnce() -> Lock,
    ) -> Result<Self, MigrateError> {
        // The default rollback journal, unlike WAL, can be read from a read-only or network file system.
        let mut connection = SqliteConnectOptions::new()
            .filename(uri(path))
            .create_if_missing(true)
            .synchronous(SqliteSynchronous::Normal)
            .busy_timeout(BUSY_TIMEOUT)
            // Readers are then kept out only while a transaction commits.
            .pragma("cache_spill", "off")
            .disable_statement_logging()
            .connect()
            .await?;
        // sqlx panics at a column whose name or type is not UTF-8. Read as a value, that is an error.
        let _: Option<String> = query_scalar("SELECT group_concat(sql) FROM sqlite_schema")
            .fetch_one(&mut connection)
            .await?;
        let migrator = style_migrations::migrator();
        let applied: Vec<(i64, Vec<u8>)> = query_as(
            "SELECT version, checksum FROM _sqlx_migrations WHERE success ORDER BY version",
        )
        .fetch_all(&mut connection)
        .await
        .unwrap_or_default();
        let ours = migrator.iter().map(|it| (it.version, it.checksum.to_vec()));
        if ours.eq(applied.iter().cloned()) {
            return Ok(Self(connection));
        }
        let _lock = (applied.len() < migrator.iter().len()).then(lock);
        migrator.run(&mut connection).await?;
        Ok(Self(connection))
    }

    pub async fn base(&mut self, scope: &Scope, base: ObjectId) -> sqlx::Result<Option<KnownBase>> {
        let row = query_as(
            "SELECT base, corpus, digest, lacking FROM bases JOIN models ON models.id = bases.model
             WHERE base = ? AND bases.language = ? AND bases.extractor = ? AND selection = ?",
        )
        .bind(base.as_bytes())
        .bind(scope.language)
        .bind(&scope.extractor)
        .bind(&scope.selection)
        .fetch_optional(&mut self.0)
        .await?;
        Ok(row.and_then(KnownBase::of))
    }

    /// What `read` makes of a model's digest and bytes. It is lent them, as a copy would take as long as reading did.
    pub async fn model_of_corpus<T>(
        &mut self,
        corpus: &str,
        read: impl Fn(Option<&str>, Option<&[u8]>) -> T,
    ) -> sqlx::Result<Option<T>> {
        let row = query("SELECT digest, model FROM models WHERE corpus = ?")
            .bind(corpus)
            .fetch_optional(&mut self.0)
            .await?;
        row.map(|row| Ok(read(row.try_get(0)?, row.try_get(1)?)))
            .transpose()
    }

    /// The bases that gave a model, last first. Any selection counts, as a partial clone has another after
    /// each fetch.
    pub async fn learned_bases(&mut self, scope: &Scope) -> sqlx::Result<Vec<KnownBase>> {
        let rows = query_as(
            "SELECT base, corpus, digest, lacking FROM bases JOIN models ON models.id = bases.model
             WHERE bases.language = ? AND bases.extractor = ? AND digest IS NOT NULL
             ORDER BY bases.id DESC",
        )
        .bind(scope.language)
        .bind(&scope.extractor)
        .fetch_all(&mut self.0)
        .await?;
        Ok(rows.into_iter().filter_map(KnownBase::of).collect())
    }

    /// The stored samples of `files`, each with its seal.
    pub async fn samples(
        &mut self,
        scope: &Scope,
        files: &[Member],
    ) -> sqlx::Result<Vec<(ObjectId, SampleRow)>> {
        let blobs = files.iter().map(|file| file.blob.to_string());
        let rows: Vec<(Vec<u8>, SampleRow)> = query_as(
            "SELECT blob, sample FROM samples
             WHERE blob IN (SELECT unhex(value) FROM json_each(?)) AND language = ? AND extractor = ?",
        )
        .bind(serde_json::Value::from_iter(blobs).to_string())
        .bind(scope.language)
        .bind(&scope.extractor)
        .fetch_all(&mut self.0)
        .await?;
        let keyed = |(blob, sample): (Vec<u8>, _)| Some((ObjectId::from_bytes(&blob)?, sample));
        Ok(rows.into_iter().filter_map(keyed).collect())
    }

    /// Samples whose model is never saved go when the store is next pruned.
    pub async fn add_samples(
        &mut self,
        scope: &Scope,
        samples: &[(ObjectId, SampleRow)],
    ) -> sqlx::Result<()> {
        let mut transaction = self.0.begin_with("BEGIN IMMEDIATE").await?;
        for (blob, sample) in samples {
            query("INSERT OR REPLACE INTO samples (blob, language, extractor, sample) VALUES (?, ?, ?, ?)")
                .bind(blob.as_bytes())
                .bind(scope.language)
                .bind(&scope.extractor)
                .bind(sample)
                .execute(&mut *transaction)
                .await?;
        }
        transaction.commit().await
    }

    /// One transaction, so that a reader or a crash sees all of a model or none of it.
    pub async fn save(&mut self, scope: &Scope, lesson: &Lesson<'_>) -> sqlx::Result<()> {
        let mut transaction = self.0.begin_with("BEGIN IMMEDIATE").await?;
        let model: i64 = query_scalar(
            "INSERT INTO models (corpus, language, extractor, digest, model) VALUES (?, ?, ?, ?, ?)
             ON CONFLICT (corpus) DO UPDATE SET digest = excluded.digest, model = excluded.model
             RETURNING id",
        )
        .bind(lesson.base.corpus)
        .bind(scope.language)
        .bind(&scope.extractor)
        .bind(&lesson.model.0)
        .bind(&lesson.model.1)
        .fetch_one(&mut *transaction)
        .await?;
        for files in lesson.files.chunks(ROWS_AT_ONCE) {
            QueryBuilder::new("INSERT OR IGNORE INTO model_files (model, path, blob) ")
                .push_values(files, |mut row, file| {
                    row.push_bind(model)
                        .push_bind(file.path.as_bytes())
                        .push_bind(file.blob.as_bytes());
                })
                .build()
                .execute(&mut *transaction)
                .await?;
        }
        lesson.guide.save(&mut transaction, model).await?;
        add_base(&mut transaction, scope, &lesson.base).await?;
        transaction.commit().await
    }

    /// Adds a base whose corpus has a stored model already.
    pub async fn reuse(&mut self, scope: &Scope, base: &BaseRow<'_>) -> sqlx::Result<()> {
        let mut transaction = self.0.begin_with("BEGIN IMMEDIATE").await?;
        add_base(&mut transaction, scope, base).await?;
        transaction.commit().await
    }

    /// True the first time that it is asked about `notice`.
    pub async fn first_mention(&mut self, notice: &str) -> sqlx::Result<bool> {
        let insert = query("INSERT OR IGNORE INTO notices (name) VALUES (?)").bind(notice);
        Ok(insert.execute(&mut self.0).await?.rows_affected() > 0)
    }
}

/// sqlx takes only names that are UTF-8, and a URI can spell any other.
fn uri(path: &Path) -> String {
    let bytes = path.as_os_str().as_encoded_bytes();
    path.to_str().map_or_else(
        || format!("file:{}", percent_encode(bytes, NON_ALPHANUMERIC)),
        str::to_owned,
    )
}

async fn add_base(
    connection: &mut SqliteConnection,
    scope: &Scope,
    base: &BaseRow<'_>,
) -> sqlx::Result<()> {
    query(
        "INSERT OR REPLACE INTO bases (base, language, extractor, selection, lacking, model)
         SELECT ?, language, extractor, ?, ?, id FROM models WHERE corpus = ?",
    )
    .bind(base.commit.as_bytes())
    .bind(&scope.selection)
    .bind(base.lacking.as_ref().map(ObjectId::as_bytes))
    .bind(base.corpus)
    .execute(&mut *connection)
    .await?;
    prune(connection, scope).await
}

/// Removes the oldest bases, and then whatever only they needed. Rows of another extractor go the same
/// way, so two versions can share a store, and an upgrade leaves nothing behind for long.
async fn prune(connection: &mut SqliteConnection, scope: &Scope) -> sqlx::Result<()> {
    query(
        "DELETE FROM bases WHERE id IN
         (SELECT id FROM bases WHERE language = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
    )
    .bind(scope.language)
    .bind(RECENT_BASES)
    .execute(&mut *connection)
    .await?;
    let models = query("DELETE FROM models WHERE id NOT IN (SELECT model FROM bases)");
    if models.execute(&mut *connection).await?.rows_affected() > 0 {
        query(
            "DELETE FROM samples WHERE (blob, language, extractor) NOT IN
             (SELECT blob, language, extractor FROM model_files JOIN models ON id = model_files.model)",
        )
        .execute(connection)
        .await?;
    }
    Ok(())
}
