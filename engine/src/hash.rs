//! A hash whose values may be stored: unlike the standard library's, it is the same in every
//! release and on every machine.

const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x0000_0100_0000_01b3;

/// FNV-1a over a sequence of small numbers.
pub fn stable<T: Into<u64>>(values: impl IntoIterator<Item = T>) -> u64 {
    values.into_iter().fold(FNV_OFFSET, |hash, value| {
        (hash ^ value.into()).wrapping_mul(FNV_PRIME)
    })
}

/// Text as a feature's value. Never 0, which stands for "there is none".
pub fn short(text: impl IntoIterator<Item = u8>) -> u16 {
    let hash = stable(text);
    ((hash ^ hash >> 16 ^ hash >> 32) as u16 & 0x7fff).max(1)
}
