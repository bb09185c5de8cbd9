//! The flags of `style eval`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use style_engine::Classifier;

#[derive(Args)]
pub struct Arguments {
    /// A plain folder to measure, instead of the files of the base. Experiments take several
    #[arg(value_name = "DIR")]
    pub dirs: Vec<OsString>,

    /// Print the figures and the verdict for each language as one JSON object
    #[arg(long)]
    pub json: bool,

    /// What to measure. Experiments take both, with a comma between them
    #[arg(
        long,
        value_name = "NAME",
        value_delimiter = ',',
        default_value = "default"
    )]
    pub classifier: Vec<ClassifierName>,

    /// Run these experiments of the paper, instead of cross-validation
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    pub experiment: Vec<ExperimentName>,

    /// Hold out at most N files, or `all`, taken by a hash of their paths. Each costs a training
    #[arg(long, value_name = "N", default_value = "50", value_parser = parse_bound)]
    #[arg(requires = "experiment")]
    pub hold_out: usize,

    /// Also draw each experiment, as an SVG file in this folder
    #[arg(long, value_name = "FOLDER", requires = "experiment")]
    pub plot: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ExperimentName {
    /// Each file, formatted by a model of all the others
    LeaveOneOut,
    /// The error against the number of files learned from
    CorpusSize,
    /// The error against the number of neighbours, for the paper's classifier
    K,
    /// The edit distance between the results under two grammars
    GrammarInvariance,
    /// All four
    All,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ClassifierName {
    /// The one that the hook uses
    Default,
    /// The nearest neighbours of Parr and Vinju's paper, which always work from scratch
    Paper,
}

impl From<ClassifierName> for Classifier {
    fn from(name: ClassifierName) -> Self {
        match name {
            ClassifierName::Default => Self::Default,
            ClassifierName::Paper => Self::Paper,
        }
    }
}

fn parse_bound(text: &str) -> Result<usize, &'static str> {
    match (text, text.parse()) {
        ("all", _) => Ok(usize::MAX),
        (_, Ok(bound @ 1..)) => Ok(bound),
        _ => Err("expected a number of files, at least 1, or `all`"),
    }
}
