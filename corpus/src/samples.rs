//! Moves samples to and from the store a few at a time, so that they are never all in memory twice.

use std::collections::HashMap;
use std::sync::mpsc::Receiver;

use rayon::prelude::*;
use style_engine::Sample;
use style_repo::ObjectId;

use crate::cache::Cache;
use crate::seal::unsealed;
use crate::selection::Member;
use crate::store::{SampleRow, Scope};

/// Samples that are read by one query. More take more memory, and fewer leave cores idle more often.
const BATCH_FILES: usize = 100;

/// Samples that are stored in one transaction. More take more memory, and fewer wait for the disk more often.
const BATCH_BYTES: usize = 3 << 20;

/// By blob. `None` for one that there is nothing to learn from.
pub(crate) type Samples = HashMap<ObjectId, Option<Sample>>;

/// Those of the files' samples that the store has, and that can be read back.
pub(crate) fn read(cache: &mut Cache, scope: &Scope, files: &[Member]) -> Samples {
    let open = |(blob, row): (ObjectId, SampleRow)| match row {
        Some(bytes) => Some((blob, Some(unsealed(blob, &bytes)?))),
        None => Some((blob, None)),
    };
    let mut samples = Samples::new();
    for batch in files.chunks(BATCH_FILES) {
        let rows = cache.with(async |store| store.samples(scope, batch).await);
        samples.par_extend(rows.unwrap_or_default().into_par_iter().filter_map(open));
    }
    samples
}

/// Stores samples while they are being made.
pub(crate) fn save(cache: &mut Cache, scope: &Scope, rows: Receiver<(ObjectId, SampleRow)>) {
    let mut rows = rows.into_iter().peekable();
    while rows.peek().is_some() {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        while let Some(row) = rows.next_if(|_| bytes < BATCH_BYTES) {
            bytes += row.1.as_ref().map_or(0, Vec::len);
            batch.push(row);
        }
        cache.with(async |store| store.add_samples(scope, &batch).await);
    }
}
