//! The SQL that creates the exemplar store, embedded so that the binary needs no files.
//!
//! The list is written out because `sqlx::migrate!` would compile sqlx and SQLite a second time.

use sqlx::SqlStr;
use sqlx::migrate::{Migration, MigrationType, Migrator};

/// In order. Never edit one that has been released: add another.
const MIGRATIONS: [(&str, &str); 2] = [
    ("store", include_str!("../0001_store.sql")),
    ("habits", include_str!("../0002_habits.sql")),
];

/// Brings a store up to date, and fails on one that a newer version has migrated further.
pub fn migrator() -> Migrator {
    let migrations = (1..).zip(MIGRATIONS).map(|(version, (name, sql))| {
        let sql = SqlStr::from_static(sql);
        Migration::new(version, name.into(), MigrationType::Simple, sql, false)
    });
    Migrator::with_migrations(migrations.collect())
}
