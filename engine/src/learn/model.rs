//! All that was learned of one language in one corpus.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::grouping::{Profile, Signature, closest, group};
use super::guide::{Guide, Member};
use super::{Fill, Sample, Style};
use crate::{DecodeError, Language};

/// With less than this, nothing can be told from an accident.
const MIN_FILES: usize = 3;
const MIN_GAPS: u64 = 300;

/// One file of a corpus.
pub struct CorpusFile {
    /// From the root of the corpus, with `/` between folders.
    pub path: String,
    pub sample: Sample,
    /// How many commits before the base the file was added, if that is known. Only the order of
    /// these matters, and which are equal.
    pub added: Option<u32>,
}

pub struct Model {
    pub(crate) language: &'static Language,
    learned: Learned,
}

#[derive(Serialize, Deserialize)]
struct Learned {
    files: usize,
    /// Commonest first, and never empty.
    styles: Vec<Style>,
    profiles: Vec<Profile>,
    guide: Guide,
}

impl Model {
    /// `None` if there is too little to learn from. The order of the files does not matter.
    pub fn train(language: &'static Language, mut files: Vec<CorpusFile>) -> Option<Self> {
        let count = files.len();
        files.retain(|file| !file.sample.exemplars.is_empty());
        files.sort_by(|one, other| one.path.cmp(&other.path));
        let gaps: u64 = files.iter().map(|file| file.sample.gaps()).sum();
        if files.len() < MIN_FILES || gaps < MIN_GAPS {
            return None;
        }
        let signatures: Vec<_> = files
            .iter()
            .map(|file| Signature::of(&file.sample))
            .collect();
        let grouping = group(&signatures);
        let members: Vec<_> = (files.iter().zip(&grouping.fits))
            .filter_map(|(file, fits)| match fits[..] {
                [style] => Some(Member {
                    path: &file.path,
                    style,
                    added: file.added,
                }),
                _ => None,
            })
            .collect();
        let guide = Guide::learn(&members, grouping.profiles.len());

        let mut samples = vec![Vec::new(); grouping.profiles.len()];
        for (file, fits) in files.into_iter().zip(&grouping.fits) {
            if let Some(style) = prefer(fits, guide.style_for(&file.path)) {
                samples[style].push(file.sample);
            }
        }
        let learned = Learned {
            files: count,
            styles: samples.into_iter().map(Style::train).collect(),
            profiles: grouping.profiles,
            guide,
        };
        Some(Self { language, learned })
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let header = (self.language.name(), self.language.extractor_version());
        postcard::to_stdvec(&(header, &self.learned)).expect("a model is plain data")
    }

    pub fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        let ((name, version), rest): ((&str, &str), _) =
            postcard::take_from_bytes(bytes).or(Err(DecodeError))?;
        let language =
            Language::named(name).filter(|language| language.extractor_version() == version);
        let language = language.ok_or(DecodeError)?;
        let learned: Learned = postcard::from_bytes(rest).or(Err(DecodeError))?;
        if learned.styles.is_empty() {
            return Err(DecodeError);
        }
        Ok(Self { language, learned })
    }

    pub fn language(&self) -> &'static Language {
        self.language
    }

    /// Files in the corpus, including any that fit no style and so taught nothing.
    pub fn files(&self) -> usize {
        self.learned.files
    }

    /// The styles that were found, commonest first.
    pub fn styles(&self) -> Vec<StyleSummary> {
        let summarise = |style: &Style| StyleSummary {
            files: style.files as usize,
            indent: style.indent.into(),
            tabs: style.margins.fill != Fill::Spaces,
            line_limit: style.margins.limit.into(),
        };
        self.learned.styles.iter().map(summarise).collect()
    }

    /// The style that a file's committed version is closest to, or else that of its folder.
    pub(crate) fn style_for(&self, path: &str, committed: Option<&[u8]>) -> &Style {
        let Learned {
            styles,
            profiles,
            guide,
            ..
        } = &self.learned;
        let by_folder = guide.style_for(path);
        let by_history = committed.filter(|_| styles.len() > 1).and_then(|source| {
            let signature = Signature::of(&Sample::extract(self.language, source).ok()?);
            prefer(&closest(profiles, &signature, f32::INFINITY), by_folder)
        });
        styles
            .get(by_history.unwrap_or(by_folder))
            .unwrap_or(&styles[0])
    }
}

fn prefer(fits: &[usize], favourite: usize) -> Option<usize> {
    let fits_favourite = fits.contains(&favourite).then_some(favourite);
    fits_favourite.or(fits.first().copied())
}

/// One style at a glance.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct StyleSummary {
    pub files: usize,
    /// Columns by which a block is indented.
    pub indent: usize,
    pub tabs: bool,
    pub line_limit: usize,
}

impl fmt::Display for StyleSummary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.tabs {
            true => f.write_str("indents with tabs")?,
            false => write!(f, "indents by {} spaces", self.indent)?,
        }
        write!(f, ", lines up to {} columns", self.line_limit)
    }
}
