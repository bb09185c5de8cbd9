//! An [`Export`] as a file: a gzipped tar, so that anyone can see what it gives away.
//!
//! Every later release must read what this one writes. In all formats, the first entry is the manifest, and
//! it has `format`. Format 1 goes on with `LANGUAGE/model`, and `LANGUAGE/N` for the manifest's Nth file.

use std::collections::{BTreeMap, HashMap};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use serde::{Deserialize, Serialize};

use crate::{Export, Part, Source};

/// Raise this only for a change that would mislead an older release. A new model layout is none.
const FORMAT: u64 = 1;

const MANIFEST: &str = "style-model.json";

/// Many times the largest real export. A small file can unpack to any size.
const MAX_UNPACKED_BYTES: u64 = 512 << 20;

#[derive(Serialize, Deserialize)]
struct Manifest {
    format: u64,
    languages: BTreeMap<String, Vec<Listed>>,
}

#[derive(Serialize, Deserialize)]
struct Listed {
    path: String,
    added: Option<u32>,
}

/// Why a model file cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum ArchiveError {
    #[error("{0}")]
    Io(#[from] io::Error),
    #[error("it is not a model file")]
    Foreign,
    #[error("the model file is damaged or cut short")]
    Damaged,
    #[error("the model file has format {0}, and this version of style reads up to format {FORMAT}")]
    Newer(u64),
    #[error("it exists, and is not a model file")]
    InTheWay,
}

impl ArchiveError {
    /// The way out, where there is one.
    pub fn hint(&self) -> Option<&'static str> {
        match self {
            Self::Io(_) => None,
            Self::Foreign => Some("`style export FILE` makes one"),
            Self::Damaged => {
                Some("copy it again as a binary file, or delete it and export it again")
            }
            Self::Newer(_) => Some("upgrade style"),
            Self::InTheWay => Some("choose another name, or delete it first"),
        }
    }
}

impl Export {
    pub fn read(path: &Path) -> Result<Self, ArchiveError> {
        // Opening a pipe would wait for ever.
        if !fs::metadata(path)?.is_file() {
            return Err(ArchiveError::Foreign);
        }
        let mut magic = [0; 2];
        if File::open(path)?.read_exact(&mut magic).is_err() || magic != [0x1f, 0x8b] {
            return Err(ArchiveError::Foreign);
        }
        let mut archive =
            tar::Archive::new(GzDecoder::new(File::open(path)?).take(MAX_UNPACKED_BYTES));
        let mut entries = archive.entries()?.map(|entry| {
            let (mut entry, mut bytes) = (entry?, Vec::new());
            // A sparse entry would grow after the limit has been applied.
            if !entry.header().entry_type().is_file() {
                return Err(io::ErrorKind::InvalidData.into());
            }
            entry.read_to_end(&mut bytes)?;
            io::Result::Ok((entry.path()?.into_owned(), bytes))
        });
        let manifest = match entries.next() {
            Some(Ok((name, bytes))) if name == Path::new(MANIFEST) => read_manifest(&bytes)?,
            Some(Err(_)) => return Err(ArchiveError::Damaged),
            _ => return Err(ArchiveError::Foreign),
        };
        let entries = entries.collect::<Result<_, _>>();
        // The checksum comes after the last entry.
        let rest = io::copy(&mut archive.into_inner(), &mut io::sink());
        let entries = rest.and(entries).or(Err(ArchiveError::Damaged))?;
        Self::assemble(manifest, entries).ok_or(ArchiveError::Damaged)
    }

    /// Writes the whole file or nothing, and over nothing but an earlier export. Gives its size.
    pub fn write(&self, path: &Path) -> Result<usize, ArchiveError> {
        let is_free = match fs::metadata(path) {
            Ok(found) => found.is_file() && found.len() == 0 || Self::read(path).is_ok(),
            Err(_) => true,
        };
        if !is_free {
            return Err(ArchiveError::InTheWay);
        }
        let bytes = self.pack()?;
        #[cfg_attr(not(unix), allow(unused_mut))]
        let mut builder = tempfile::Builder::new();
        // Like any new file, as far as the umask allows.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = path.parent().unwrap_or(path);
        // This error would name the temporary file.
        let mut file =
            (builder.tempfile_in(folder)).map_err(|error| io::Error::from(error.kind()))?;
        file.write_all(&bytes)?;
        file.persist(path).map_err(|failure| failure.error)?;
        Ok(bytes.len())
    }

    fn assemble(manifest: Manifest, mut entries: HashMap<PathBuf, Vec<u8>>) -> Option<Self> {
        let mut export = Self::default();
        for (language, listed) in manifest.languages {
            let mut take = |name: &str| entries.remove(&Path::new(&language).join(name));
            let mut part = Part {
                model: take("model")?,
                sources: Vec::new(),
            };
            for (number, Listed { path, added }) in listed.into_iter().enumerate() {
                let text = take(&number.to_string())?;
                part.sources.push(Source { path, text, added });
            }
            export.0.insert(language, part);
        }
        Some(export)
    }

    /// The same export gives the same bytes: there are no times or owners in it.
    fn pack(&self) -> io::Result<Vec<u8>> {
        let mut archive = tar::Builder::new(GzEncoder::new(Vec::new(), Compression::default()));
        let mut add = |name: &str, bytes: &[u8]| {
            let mut header = tar::Header::new_ustar();
            header.set_size(bytes.len() as u64);
            header.set_mode(0o644);
            header.set_mtime(0);
            header.set_uid(0);
            header.set_gid(0);
            archive.append_data(&mut header, name, bytes)
        };
        let list = |file: &Source| Listed {
            path: file.path.clone(),
            added: file.added,
        };
        let manifest = Manifest {
            format: FORMAT,
            languages: (self.0.iter())
                .map(|(language, part)| (language.clone(), part.sources.iter().map(list).collect()))
                .collect(),
        };
        add(MANIFEST, &serde_json::to_vec_pretty(&manifest)?)?;
        for (language, part) in &self.0 {
            add(&format!("{language}/model"), &part.model)?;
            for (number, file) in part.sources.iter().enumerate() {
                add(&format!("{language}/{number}"), &file.text)?;
            }
        }
        archive.into_inner()?.finish()
    }
}

/// Never as a tree of JSON values, which could take many times the memory that the limit allows.
fn read_manifest(bytes: &[u8]) -> Result<Manifest, ArchiveError> {
    #[derive(Deserialize)]
    struct AnyFormat {
        format: u64,
    }
    match serde_json::from_slice(bytes) {
        Ok(AnyFormat { format }) if format > FORMAT => Err(ArchiveError::Newer(format)),
        _ => serde_json::from_slice(bytes).or(Err(ArchiveError::Damaged)),
    }
}
