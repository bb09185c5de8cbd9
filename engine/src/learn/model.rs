//! All that was learned of one language in one corpus.

use std::collections::BTreeSet;
use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::corpus_file::CorpusFile;
use super::grouping::{Profile, Signature, closest, group};
use super::guide::{Guide, Member};
use super::imports::discount_imports;
use super::{LinterLimit, Sample, Style, StyleSummary};
use crate::source::{
    ParseCache, Reuse, SourceFile, Syntax, USUAL_TAB, WIDE_TAB, decode, expand_tabs,
    guess_tab_width, quoting_macros,
};
use crate::{Convention, DecodeError, EditorConfig, Language, Refusal};

/// With less than this, nothing can be told from an accident.
const MIN_FILES: usize = 3;
const MIN_GAPS: u64 = 300;

/// Apparent slips for each conflict with a style. Where the corpus's own files disagree much, one
/// more that does is not taken for pasted code.
const DISCORD_SLIPS: f32 = 0.25;

/// How many more files must speak for wide tabs than against them.
const WIDE_TABS_LEAD: i64 = 2;

pub struct Model {
    pub(crate) language: &'static Language,
    learned: Arc<Learned>,
    /// The styles as the team's examples have changed them, if they have.
    taught: Option<Arc<[Style]>>,
    pub(crate) linter: Option<LinterLimit>,
    /// Those that are turned on.
    pub(crate) conventions: Vec<Convention>,
    pub(crate) parses: Option<Arc<ParseCache>>,
}

#[derive(Serialize, Deserialize)]
struct Learned {
    files: usize,
    /// Commonest first, and never empty.
    styles: Vec<Style>,
    profiles: Vec<Profile>,
    /// The distance within which a file fits a profile.
    reach: f32,
    guide: Guide,
    /// The corpus's macros that turn an argument into a string.
    quoting_macros: BTreeSet<String>,
    has_wide_tabs: bool,
}

impl Model {
    /// `None` if there is too little to learn from. The order of the files does not matter.
    pub fn train(language: &'static Language, mut files: Vec<CorpusFile>) -> Option<Self> {
        let count = files.len();
        let quoting_macros = quoting_macros(files.iter().flat_map(|file| &file.sample.macros));
        files.retain(|file| !file.sample.exemplars.is_empty());
        files.sort_by(|one, other| one.path.cmp(&other.path));
        let gaps: u64 = files.iter().map(|file| file.sample.gaps()).sum();
        if files.len() < MIN_FILES || gaps < MIN_GAPS {
            return None;
        }
        let has_wide_tabs = has_wide_tabs(&files);
        if has_wide_tabs {
            files.par_iter_mut().for_each(|file| {
                if let Some(widened) = file.sample.widened() {
                    file.sample = widened;
                }
            });
        }
        let signatures: Vec<_> = files
            .par_iter()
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

        let mut groups: Vec<_> = grouping.profiles.iter().map(|_| Vec::new()).collect();
        for ((file, signature), fits) in files.into_iter().zip(&signatures).zip(&grouping.fits) {
            if let Some(style) = prefer(fits, guide.advice_for(&file.path).style) {
                groups[style].push((file, signature));
            }
        }
        let train = |mut files: Vec<(CorpusFile, &Signature)>| {
            discount_imports(&mut files);
            let files = files.into_iter().map(|(file, _)| (file.path, file.sample));
            let mut style = Style::train(language, files.collect());
            style.untidiness = style.untidiness.max(DISCORD_SLIPS * grouping.discord);
            style
        };
        let learned = Learned {
            files: count,
            styles: groups.into_iter().map(train).collect(),
            profiles: grouping.profiles,
            reach: grouping.reach,
            guide,
            quoting_macros,
            has_wide_tabs,
        };
        Some(Self::new(language, learned))
    }

    fn new(language: &'static Language, learned: Learned) -> Self {
        Self {
            language,
            learned: Arc::new(learned),
            taught: None,
            linter: None,
            conventions: Vec::new(),
            parses: None,
        }
    }

    /// The same model, for files that another tool holds to a line limit. `Preferences::line_limit`
    /// outranks that, and it loses to a corpus that plainly ignores it. Nothing is copied.
    pub fn with_linter(&self, linter: Option<LinterLimit>) -> Self {
        Self {
            language: self.language,
            learned: Arc::clone(&self.learned),
            taught: self.taught.clone(),
            linter,
            conventions: self.conventions.clone(),
            parses: self.parses.clone(),
        }
    }

    /// The same model, which also holds code to these conventions as far as its corpus keeps them.
    pub fn with_conventions(&self, conventions: &[Convention]) -> Self {
        Self {
            conventions: conventions.to_vec(),
            ..self.with_linter(self.linter.clone())
        }
    }

    /// The same model, for one file or its successive versions, whose trees it takes from `cache` and leaves there.
    pub fn with_parse_cache(&self, cache: Arc<ParseCache>) -> Self {
        Self {
            parses: Some(cache),
            ..self.with_linter(self.linter.clone())
        }
    }

    /// Whether formatting a file may parse it again, or a text much like it, besides the guard's parse.
    pub(crate) fn parses_several(&self, earlier: &[&[u8]]) -> bool {
        !earlier.is_empty() || self.all_styles().len() > 1 || !self.conventions.is_empty()
    }

    /// Parses a text with as much help from the cache, if there is one, as `reuse` allows.
    pub(crate) fn parse<'a, 'm>(
        &'m self,
        text: &'a str,
        reuse: fn(&'m ParseCache) -> Reuse<'m>,
    ) -> Result<Syntax<'a>, Refusal> {
        let reuse = self.parses.as_deref().map_or(Reuse::Nothing, reuse);
        Syntax::parse_reusing(self.language, text, reuse)
    }

    pub(crate) fn with_styles(&self, change: impl Fn(usize, &mut Style)) -> Self {
        let mut styles = self.all_styles().to_vec();
        (styles.iter_mut().enumerate()).for_each(|(index, style)| change(index, style));
        Self {
            taught: Some(styles.into()),
            ..self.with_linter(self.linter.clone())
        }
    }

    pub fn to_bytes(&self) -> Vec<u8> {
        let header = (self.language.name(), self.language.extractor_version());
        postcard::to_stdvec(&(header, &*self.learned)).expect("a model is plain data")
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
        Ok(Self::new(language, learned))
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
        self.all_styles().iter().map(Style::summary).collect()
    }

    /// Adds what the corpus knows to the gaps that carry meaning.
    pub(crate) fn constrain<'a>(&self, mut syntax: Syntax<'a>) -> Syntax<'a> {
        if !self.learned.quoting_macros.is_empty() {
            crate::source::keep_arguments(&mut syntax, |name| {
                self.learned.quoting_macros.contains(name)
            });
        }
        syntax
    }

    pub(crate) fn all_styles(&self) -> &[Style] {
        self.taught.as_deref().unwrap_or(&self.learned.styles)
    }

    /// The style that a file's committed version is closest to, unless the change is a clean-up, or else
    /// that of its folder. Where the folder leaves it open, the editor's settings may choose, and a new
    /// file that was typed in one of the folder's styles keeps it.
    pub(crate) fn style_for(
        &self,
        path: &str,
        committed: Option<&[u8]>,
        typed: Option<&[u8]>,
        editor: &EditorConfig,
    ) -> &Style {
        let (
            Learned {
                profiles, guide, ..
            },
            styles,
        ) = (&*self.learned, self.all_styles());
        let advice = guide.advice_for(path);
        let suiting =
            (0..styles.len()).filter(|&style| advice.is_split() && editor.suits(&styles[style]));
        let by_folder = prefer(&Vec::from_iter(suiting), advice.style).unwrap_or(advice.style);
        let signature = |source| self.signature(source);
        let by_history = committed.filter(|_| styles.len() > 1).and_then(|source| {
            let old = signature(source)?;
            let style = prefer(&closest(profiles, &old, f32::INFINITY), by_folder)?;
            let changed = typed.filter(|&typed| typed != source);
            let cleaned = changed.and_then(|new| self.cleaned_up_to(path, style, &old, new));
            cleaned.or(Some(style))
        });
        let by_author = || {
            let mut fits = closest(
                profiles,
                &signature(typed.filter(|_| advice.is_split())?)?,
                self.learned.reach,
            );
            fits.retain(|&style| advice.allows(style));
            prefer(&fits, by_folder)
        };
        styles
            .get(by_history.or_else(by_author).unwrap_or(by_folder))
            .unwrap_or(&styles[0])
    }

    /// The house style to which a change has brought a file that was in another `style`. No change can
    /// choose a style that is foreign to the file's place, however much of it is sloppy or pasted.
    fn cleaned_up_to(
        &self,
        path: &str,
        style: usize,
        old: &Signature,
        new: &[u8],
    ) -> Option<usize> {
        let profiles = &self.learned.profiles;
        let mut house = self.learned.guide.house_styles(path);
        house.remove(&style);
        let new = (!house.is_empty()).then(|| self.signature(new))??;
        let nearest = closest(profiles, &new, f32::INFINITY);
        let is_reached = |it: &usize| house.contains(it) && profiles[*it].is_adopted(old, &new);
        let reached = nearest.iter().copied().find(is_reached);
        reached.filter(|_| !nearest.contains(&style))
    }

    fn signature(&self, source: &[u8]) -> Option<Signature> {
        let text = decode(source)?;
        let tab_width = match self.has_wide_tabs() {
            true => WIDE_TAB,
            false => guess_tab_width(&text),
        };
        let syntax = self.parse(&text, Reuse::Parts).ok()?;
        let file = SourceFile::new(self.language, syntax, tab_width);
        Some(Signature::of(&Sample::of(&file)))
    }

    /// A line of the corpus as its authors saw it, with spaces for its tabs.
    pub fn expand_tabs(&self, line: &str) -> String {
        expand_tabs(
            line,
            if self.has_wide_tabs() {
                WIDE_TAB
            } else {
                USUAL_TAB
            },
        )
    }

    pub(crate) fn has_wide_tabs(&self) -> bool {
        self.learned.has_wide_tabs
    }
}

fn has_wide_tabs(files: &[CorpusFile]) -> bool {
    let ballots = files
        .iter()
        .filter_map(|file| file.sample.wide_tabs.as_ref());
    ballots.map(|it| i64::from(it.vote)).sum::<i64>() >= WIDE_TABS_LEAD
}

fn prefer(fits: &[usize], favourite: usize) -> Option<usize> {
    let fits_favourite = fits.contains(&favourite).then_some(favourite);
    fits_favourite.or(fits.first().copied())
}
