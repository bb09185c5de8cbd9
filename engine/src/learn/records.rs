//! How exemplars are stored: each as the bytes in which it differs from the last that had much the same junction.
//!
//! A record is the number of its junction's slot, and then for each eight bytes a bit for each that differs, and those
//! bytes. That is about as small as LZ4 makes them, and several times as quick.

use std::borrow::Cow;

use serde::de::{Deserializer, Error};
use serde::ser::Serializer;

use super::exemplar::Exemplar;

/// An exemplar's bytes, filled up with zeros.
type Record = [[u8; 8]; Exemplar::BYTES.div_ceil(8)];

/// The last record of each slot.
type Slots = [Record; 1 << u8::BITS];

const BLANK: Record = [[0; _]; _];

pub fn serialize<S: Serializer>(all: &[Exemplar], to: S) -> Result<S::Ok, S::Error> {
    let (mut bytes, mut plain) = (Vec::new(), Vec::new());
    let mut slots: Slots = [BLANK; _];
    for exemplar in all {
        plain.clear();
        exemplar.write(&mut plain);
        plain.resize(size_of::<Record>(), 0);
        let slot = (exemplar.context().fine_key() >> 32) as u8;
        let (mut out, mut length) = ([slot; 1 << u8::BITS], 1_u8);
        for (last, word) in slots[usize::from(slot)].iter_mut().zip(plain.as_chunks().0) {
            let (start, mut differing) = (length, 0);
            length += 1;
            // Each byte is written, and kept or not. A branch could not be foreseen.
            for at in 0..8 {
                out[usize::from(length)] = word[at];
                length += u8::from(word[at] != last[at]);
                differing |= u8::from(word[at] != last[at]) << at;
            }
            (out[usize::from(start)], *last) = (differing, *word);
        }
        bytes.extend_from_slice(&out[..length.into()]);
    }
    serde_bytes::serialize(&bytes, to)
}

pub fn deserialize<'a, D: Deserializer<'a>>(from: D) -> Result<Vec<Exemplar>, D::Error> {
    let bytes: Cow<[u8]> = serde_bytes::deserialize(from)?;
    read(&bytes).ok_or_else(|| Error::custom("an exemplar is damaged"))
}

fn read(bytes: &[u8]) -> Option<Vec<Exemplar>> {
    // A record has a byte for each word at least. What is left unused is never touched.
    let mut all = Vec::with_capacity(bytes.len() / BLANK.len());
    let (mut bytes, mut slots): (_, Slots) = (bytes.iter().copied(), [BLANK; _]);
    while let Some(slot) = bytes.next() {
        let record = &mut slots[usize::from(slot)];
        for word in record.iter_mut() {
            let mut differing = bytes.next()?;
            while differing != 0 {
                word[differing.trailing_zeros() as usize] = bytes.next()?;
                differing &= differing - 1;
            }
        }
        all.push(Exemplar::read(record.as_flattened().first_chunk()?)?);
    }
    all.shrink_to_fit();
    Some(all)
}

#[cfg(test)]
mod tests {
    use crate::{Language, Sample};

    #[test]
    fn a_sample_reads_back_whole_and_no_part_of_one_does() {
        let text = "class A {\n  int a  = 1;\n  int bc = 2;\n\n  // Why\n  void f() { g(a,\n      bc); }\n}\n";
        let sample = Sample::extract(Language::named("java").unwrap(), text.as_bytes()).unwrap();
        let records = |sample: &Sample| {
            let mut bytes = Vec::new();
            sample.exemplars.iter().for_each(|it| it.write(&mut bytes));
            bytes
        };
        let bytes = sample.to_bytes();
        assert!(sample.exemplars.len() > 20);
        assert_eq!(
            records(&Sample::from_bytes(&bytes).unwrap()),
            records(&sample)
        );
        assert!((0..bytes.len()).all(|end| Sample::from_bytes(&bytes[..end]).is_err()));
    }
}
