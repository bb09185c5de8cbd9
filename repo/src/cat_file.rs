//! Reads objects from a running `git cat-file`, where git2 cannot open the repository.

use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout};

use crate::object::{Commit, Entry};
use crate::{Error, Git, ObjectId};

/// What a process says of each object. One for both, `--batch-command`, would need git 2.36.
#[derive(Clone, Copy)]
pub(crate) enum Answer {
    Size,
    Contents,
}

pub(crate) struct CatFile {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl CatFile {
    pub fn start(cat_file: Git, answer: Answer) -> Result<Self, Error> {
        let option = match answer {
            Answer::Size => "--batch-check",
            Answer::Contents => "--batch",
        };
        let mut child = cat_file.arg(option).converse()?;
        let answers = child.stdout.take().ok_or(Error::Malformed("cat-file"))?;
        Ok(Self {
            child,
            answers: BufReader::new(answers),
        })
    }

    pub fn contents(&mut self, id: ObjectId) -> Result<Vec<u8>, Error> {
        let size = self.size(id)?;
        // A line feed follows the contents.
        let mut contents = vec![0; size + 1];
        self.answers
            .read_exact(&mut contents)
            .map_err(Error::Spawn)?;
        contents.pop();
        Ok(contents)
    }

    pub fn commit(&mut self, id: ObjectId) -> Result<Commit, Error> {
        let contents = self.contents(id)?;
        let header = contents
            .split(|&byte| byte == b'\n')
            .take_while(|line| !line.is_empty());
        let field = |name: &'static [u8]| {
            header
                .clone()
                .filter_map(move |line| ObjectId::from_hex(line.strip_prefix(name)?))
        };
        Ok(Commit {
            tree: field(b"tree ").next().ok_or(Error::Malformed("cat-file"))?,
            parents: field(b"parent ").collect(),
        })
    }

    pub fn tree(&mut self, id: ObjectId) -> Result<Vec<Entry>, Error> {
        parse_tree(&self.contents(id)?, id.as_bytes().len()).ok_or(Error::Malformed("cat-file"))
    }

    /// Sends one request, and returns the size that the answer's first line gives.
    pub fn size(&mut self, id: ObjectId) -> Result<usize, Error> {
        let header = self.exchange(&format!("{id}\n")).map_err(Error::Spawn)?;
        // Some versions of git quit, rather than answer, when they may not fetch a promised object.
        let size = header
            .split_whitespace()
            .nth(2)
            .ok_or(Error::MissingObject(id))?;
        size.parse().map_err(|_| Error::Malformed("cat-file"))
    }

    fn exchange(&mut self, request: &str) -> io::Result<String> {
        let requests = self.child.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        requests.write_all(request.as_bytes())?;
        let mut header = String::new();
        self.answers.read_line(&mut header)?;
        Ok(header)
    }
}

impl Drop for CatFile {
    fn drop(&mut self) {
        // It only reads, so there is nothing to lose, and nobody to tell if it has already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Each entry is an octal mode, a space, a name, a zero byte and a binary id.
fn parse_tree(mut rest: &[u8], id_bytes: usize) -> Option<Vec<Entry>> {
    let mut entries = Vec::new();
    while !rest.is_empty() {
        let space = rest.iter().position(|&byte| byte == b' ')?;
        let zero = rest.iter().position(|&byte| byte == 0)?;
        let (id, after) = rest[zero + 1..].split_at_checked(id_bytes)?;
        entries.push(Entry {
            mode: u32::from_str_radix(str::from_utf8(&rest[..space]).ok()?, 8).ok()?,
            name: rest.get(space + 1..zero)?.to_vec(),
            id: ObjectId::from_bytes(id)?,
        });
        rest = after;
    }
    Some(entries)
}
