//! Tree-sitter grammars for the languages that have no usable crate.

#![expect(unsafe_code, reason = "the parsers are C")]

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_style_antlr() -> *const ();
    fn tree_sitter_style_quorum() -> *const ();
    fn tree_sitter_style_sql() -> *const ();
}

/// ANTLR 4 grammars.
// SAFETY: tree-sitter generated this function, and the two below.
pub const ANTLR: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_style_antlr) };

/// Quorum.
pub const QUORUM: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_style_quorum) };

/// SQL, as T-SQL, SQLite, PostgreSQL and MySQL have it.
pub const SQL: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_style_sql) };
