//! The guard passes a file as it is, and no version of it that differs in more than whitespace.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use style_engine::{Sample, decode};
use style_fuzz::{HouseStyle, visible};

/// Splits an input into the file and its other version: `a^A-^A+^Ab` is `a-b` and `a+b`.
const SWITCH: u8 = 1;

fuzz_target!(|input: &[u8]| -> Corpus {
    let Some((house, _, both)) = HouseStyle::of_file(input) else {
        return Corpus::Reject;
    };
    let [old, new] = [2, 1].map(|left_out| {
        let pieces = both.split(|&byte| byte == SWITCH).enumerate();
        let own = pieces.filter(|(number, _)| number % 3 != left_out);
        own.flat_map(|(_, piece)| piece.to_vec())
            .collect::<Vec<_>>()
    });
    let is_readable = Sample::extract(house.language, &old).is_ok();
    assert!(!is_readable || house.language.same_code(&old, &old));

    // The fuzzer is slow to hit on a pair, so each input also loses one byte.
    let mut shorter = old.clone();
    let at = input.iter().map(|&byte| usize::from(byte)).sum::<usize>();
    at.checked_rem(old.len()).map(|at| shorter.remove(at));
    for other in [new, shorter] {
        if house.language.same_code(&old, &other) {
            let [old, other] = [&old, &other].map(|bytes| decode(bytes).expect("it is text"));
            assert!(visible(old.as_bytes()) == visible(other.as_bytes()));
        }
    }
    if is_readable {
        Corpus::Keep
    } else {
        Corpus::Reject
    }
});
