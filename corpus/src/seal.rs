//! A hash that follows a stored sample. SQLite does not notice a changed byte, and the sample might still decode.

use style_repo::ObjectId;

pub(crate) fn seal(blob: ObjectId, sample: &[u8]) -> [u8; blake3::OUT_LEN] {
    let mut hasher = blake3::Hasher::new();
    hasher
        .update(blob.as_bytes())
        .update(sample)
        .finalize()
        .into()
}

pub(crate) fn unsealed(blob: ObjectId, mut sample: Vec<u8>) -> Option<Vec<u8>> {
    let found = sample.split_off(sample.len().checked_sub(blake3::OUT_LEN)?);
    (found == seal(blob, &sample)).then_some(sample)
}
