//! Finds the entries of a key in a list that is sorted by key, in about one step.

use std::ops::Range;

/// Keys are found by their first bits, which leaves a few to a bucket.
const BUCKET_BITS: u32 = 12;

/// Where the keys of each bucket start.
#[derive(Clone)]
pub struct Buckets(Vec<u32>);

impl Buckets {
    pub fn new<T>(all: &[T], key_of: impl Fn(&T) -> u32) -> Self {
        let mut starts = vec![0; 1 << BUCKET_BITS];
        for (index, entry) in all.iter().enumerate().rev() {
            starts[bucket(key_of(entry))] = index as u32;
        }
        Self(starts)
    }

    /// `all` is the list that they were made of.
    pub fn find<T>(&self, all: &[T], key_of: impl Fn(&T) -> u32, key: u64) -> Range<usize> {
        let key = shorten(key);
        let from = self.0[bucket(key)] as usize;
        let keys = |from: usize| all[from..].iter().map(&key_of);
        let is_before = |&other: &u32| bucket(other) == bucket(key) && other < key;
        let start = from + keys(from).take_while(is_before).count();
        start..start + keys(start).take_while(|&other| other == key).count()
    }
}

fn bucket(key: u32) -> usize {
    (key >> (u32::BITS - BUCKET_BITS)) as usize
}

/// A key as it is stored.
pub fn shorten(key: u64) -> u32 {
    // Multiplied, so that the first bits depend on all of the key.
    ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
