//! Finds the entries of a key in a list that is sorted by key, in about one step.

use std::ops::Range;

/// Keys are found by so many of their first bits that a bucket has about one.
#[derive(Clone)]
pub struct Buckets {
    /// Where the keys of each bucket start, and where those of the last end.
    starts: Vec<u32>,
    shift: u32,
}

impl Buckets {
    pub fn new<T>(all: &[T], key_of: impl Fn(&T) -> u32) -> Self {
        let bits = all.len().max(2).ilog2();
        let (mut starts, shift) = (vec![0; (1 << bits) + 1], u32::BITS - bits);
        for entry in all {
            starts[(key_of(entry) >> shift) as usize + 1] += 1;
        }
        for bucket in 1..starts.len() {
            starts[bucket] += starts[bucket - 1];
        }
        Self { starts, shift }
    }

    /// `all` is the list that they were made of.
    #[inline]
    pub fn find<T>(&self, all: &[T], key_of: impl Fn(&T) -> u32, key: u64) -> Range<usize> {
        let key = shorten(key);
        let bucket = (key >> self.shift) as usize;
        let [from, to] = [bucket, bucket + 1].map(|it| self.starts[it] as usize);
        let (mut start, mut end) = (from, from);
        for other in all[from..to].iter().map(key_of) {
            start += usize::from(other < key);
            end += usize::from(other <= key);
        }
        start..end
    }
}

/// A key as it is stored.
pub fn shorten(key: u64) -> u32 {
    // Multiplied, so that the first bits depend on all of the key.
    ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
