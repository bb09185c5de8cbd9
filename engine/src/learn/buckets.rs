//! Finds the entries of a key in a list that is sorted by key, in about one step.

use std::array;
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

    /// `all` is the list that they were made of. Each step is taken for all keys at once, so that their waits for
    /// memory overlap.
    #[inline]
    pub fn find<T, const N: usize>(
        &self,
        all: &[T],
        key_of: impl Fn(&T) -> u32,
        keys: [u64; N],
    ) -> [Range<usize>; N] {
        let keys = keys.map(shorten);
        let buckets = keys.map(|key| {
            let bucket = (key >> self.shift) as usize;
            self.starts[bucket] as usize..self.starts[bucket + 1] as usize
        });
        let firsts: [_; N] = array::from_fn(|at| all.get(buckets[at].start).map(&key_of));
        array::from_fn(|at| {
            let (key, bucket) = (keys[at], buckets[at].clone());
            let (mut start, mut end) = (bucket.start, bucket.start);
            if firsts[at] <= Some(key) {
                for other in all[bucket].iter().map(&key_of) {
                    start += usize::from(other < key);
                    end += usize::from(other <= key);
                }
            }
            start..end
        })
    }
}

/// A key as it is stored.
pub fn shorten(key: u64) -> u32 {
    // Multiplied, so that the first bits depend on all of the key.
    ((key ^ key >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
