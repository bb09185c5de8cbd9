//! Prints JSON while it is being made. Held whole, a report would take kilobytes for each finding.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use crate::terminal;

/// How much is gathered for one write.
const CHUNK_BYTES: usize = 64 << 10;

/// An array whose items are made as they are written, so it can be written once.
pub struct Streamed<I>(Cell<Option<I>>);

impl<I> Streamed<I> {
    pub fn new(items: I) -> Self {
        Self(Cell::new(Some(items)))
    }
}

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}

pub fn print(report: &impl Serialize) -> anyhow::Result<()> {
    let mut output = Output(String::new());
    serde_json::to_writer_pretty(&mut output, report)?;
    output.0.push('\n');
    Ok(output.flush()?)
}

/// Standard output for JSON. It escapes what JSON allows in a string, but a terminal or a CI runner
/// would obey.
struct Output(String);

impl Write for Output {
    /// serde_json never splits a character between two calls.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for character in String::from_utf8_lossy(bytes).chars() {
            let starts_command = character == '#' && self.0.ends_with('#');
            if starts_command || character != '\n' && terminal::is_unsafe(character) {
                self.0 += &format!("\\u{:04x}", u32::from(character));
            } else {
                self.0.push(character);
            }
        }
        if self.0.len() >= CHUNK_BYTES {
            self.flush()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let chunk = std::mem::take(&mut self.0);
        terminal::print_bytes(chunk.as_bytes()).map_err(io::Error::other)
    }
}
