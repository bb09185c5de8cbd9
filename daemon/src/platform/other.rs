//! A system without Unix sockets has no daemon, and every command does its own work.

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io::{self, ErrorKind::Unsupported};
use std::path::Path;

pub const HAS_DAEMON: bool = false;

pub type Stream = tokio::io::DuplexStream;

pub enum Listener {}

impl Listener {
    pub fn bind(_: &Path) -> io::Result<Self> {
        Err(Unsupported.into())
    }

    pub async fn accept(&self) -> io::Result<Stream> {
        match *self {}
    }

    pub fn is_reachable(&self) -> bool {
        match *self {}
    }
}

pub async fn connect(_: &Path) -> io::Result<(Stream, Option<u32>)> {
    Err(Unsupported.into())
}

pub fn create_private_folder(folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder)
}

pub fn file_number(_: &Metadata) -> u64 {
    0
}

pub fn os_string(bytes: Vec<u8>) -> OsString {
    String::from_utf8_lossy(&bytes).into_owned().into()
}

pub fn withhold_descriptors() {}

pub fn leave_terminal() {}

pub fn give_way() {}

pub fn end_process(_: u32, _: bool) -> io::Result<()> {
    Err(Unsupported.into())
}

pub fn request_to_end() -> io::Result<impl Future<Output = ()>> {
    Ok(std::future::pending())
}

pub fn unlock_input() {}
