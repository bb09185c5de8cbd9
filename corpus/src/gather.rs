//! Comes by the sample of each file of a corpus: from the store, or else by parsing its blob.

use std::collections::{BTreeSet, HashMap};

use style_engine::{CorpusFile, Language, Sample};
use style_repo::{ObjectId, Repo};

use crate::samples::Samples;
use crate::selection::Member;
use crate::training::extract_each;
use crate::{Error, OnProgress};

/// Gives the files that there is something to learn from. `samples` are the stored ones, and `keep` is handed each
/// that is made. Storing loses nothing, so the model cannot depend on which were stored.
pub(crate) fn gather(
    repo: &Repo,
    language: &'static Language,
    members: &[Member],
    mut samples: Samples,
    progress: OnProgress,
    keep: impl Fn(ObjectId, Option<&Sample>) + Sync,
) -> Result<Vec<CorpusFile>, Error> {
    let blobs = members.iter().map(|file| file.blob);
    let blobs: BTreeSet<_> = blobs.filter(|blob| !samples.contains_key(blob)).collect();
    let blobs = Vec::from_iter(blobs);
    let read = |&blob: &ObjectId| Ok(repo.read_blob(blob)?);
    let parsed = extract_each(language, &blobs, read, progress, |&blob, sample| {
        keep(blob, sample)
    })?;
    samples.extend(blobs.into_iter().zip(parsed));

    // Samples are most of the memory, so one is copied only for a blob that has several names.
    let last_names: HashMap<_, _> = members.iter().map(|file| (file.blob, &file.path)).collect();
    let files = members.iter().filter_map(|file| {
        let sample = samples.get_mut(&file.blob)?;
        let is_last = last_names[&file.blob] == &file.path;
        Some(CorpusFile {
            sample: if is_last {
                sample.take()
            } else {
                sample.clone()
            }?,
            path: file.path.to_string(),
            added: file.age_rank,
        })
    });
    Ok(files.collect())
}
