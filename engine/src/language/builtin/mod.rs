//! The languages that come with the binary.

mod antlr;
mod c;
mod c_sharp;
mod common;
mod go;
mod java;
mod javascript;
mod kotlin;
mod python;
mod quorum;
mod rust;
mod sql;

use super::definition::Definition;

pub const ALL: &[Definition] = &[
    java::JAVA,
    c::C,
    c::CPP,
    c_sharp::C_SHARP,
    go::GO,
    javascript::JAVASCRIPT,
    javascript::TYPESCRIPT,
    kotlin::KOTLIN,
    python::PYTHON,
    rust::RUST,
    sql::SQL,
    antlr::ANTLR,
    quorum::QUORUM,
];
