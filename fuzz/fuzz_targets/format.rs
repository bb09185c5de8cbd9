//! Any bytes are refused for a reason of their own, or formatted once and for all to the same code.

#![no_main]

use libfuzzer_sys::{Corpus, fuzz_target};
use style_engine::{Mode, Refusal, Sample, is_generated};
use style_fuzz::{HouseStyle, format, visible};

fuzz_target!(|input: &[u8]| -> Corpus {
    let Some((house, name, source)) = HouseStyle::of_file(input) else {
        return Corpus::Reject;
    };
    is_generated(source);
    if Sample::extract(house.language, source).is_err() {
        // Broken code outnumbers the rest by far, and would crowd it out.
        return Corpus::Reject;
    }
    let some_lines = [2..=source.len() % 16];
    let runs = [
        (Mode::Conform, None),
        (Mode::FromScratch, None),
        (Mode::Conform, Some(&some_lines[..])),
    ];
    for (mode, lines) in runs {
        let once = match format(house.model(), name, source, lines, mode) {
            Ok(once) => once,
            Err(refusal @ Refusal::Guard { .. }) => panic!("{mode:?}: {refusal:?}"),
            Err(_) => continue,
        };
        assert!(visible(source) == visible(&once.bytes), "{mode:?}");
        assert!(house.language.same_code(source, &once.bytes), "{mode:?}");
        assert_eq!(once.edits.is_empty(), once.bytes == source, "{mode:?}");
        if lines.is_none() {
            let twice = format(house.model(), name, &once.bytes, None, mode);
            let twice = twice.expect("a result can be formatted");
            assert!(twice.bytes == once.bytes, "{mode:?}: {:?}", twice.edits);
        }
    }
    Corpus::Keep
});
