//! A hash that follows a stored sample. SQLite does not notice a changed byte, and the sample might still decode.

use style_engine::Sample;
use style_repo::ObjectId;

pub(crate) fn sealed(blob: ObjectId, sample: &Sample) -> Vec<u8> {
    let mut bytes = sample.to_bytes();
    bytes.extend(seal(blob, &bytes));
    bytes
}

/// `None` if it has rotted.
pub(crate) fn unsealed(blob: ObjectId, bytes: &[u8]) -> Option<Sample> {
    let (sample, found) = bytes.split_last_chunk()?;
    (*found == seal(blob, sample)).then(|| Sample::from_bytes(sample).ok())?
}

fn seal(blob: ObjectId, sample: &[u8]) -> [u8; blake3::OUT_LEN] {
    let mut hasher = blake3::Hasher::new();
    hasher
        .update(blob.as_bytes())
        .update(sample)
        .finalize()
        .into()
}
