//! An exported model may come with a clone. One that opens must be safe to use and to learn from.

#![no_main]

use std::fs;
use std::io::{Read, Write};
use std::sync::LazyLock;

use flate2::Compression;
use flate2::read::GzDecoder;
use flate2::write::GzEncoder;
use libfuzzer_sys::fuzz_target;
use style_corpus::{Export, Part, Source};
use style_fuzz::{Damage, FILES, HouseStyle, Pick, damaged};
use tar::Header;
use tempfile::NamedTempFile;

const BLOCK: usize = 512;

/// Unpacked, or nearly all damage would be caught by the decompressor.
static SOUND: LazyLock<Vec<Vec<u8>>> =
    LazyLock::new(|| HouseStyle::all().iter().map(sound).collect());

fn sound(house: &HouseStyle) -> Vec<u8> {
    let source = |number| Source {
        path: house.path(number),
        text: house.text.clone().into(),
        added: Some(number as u32),
    };
    let part = Part::new(house.model(), (0..FILES).map(source).collect());
    let file = NamedTempFile::new().expect("there is a temporary folder");
    let export = Export([(house.language.name().to_owned(), part)].into());
    export.write(file.path()).expect("the file can be written");
    let packed = fs::read(file.path()).expect("it has been written");
    let mut archive = Vec::new();
    (GzDecoder::new(&packed[..]).read_to_end(&mut archive)).expect("an export is gzipped");
    archive
}

/// Whoever damages a header on purpose mends its checksum too.
fn mend_checksums(archive: &mut [u8]) {
    for block in archive.as_chunks_mut::<BLOCK>().0 {
        let mut header = Header::from_byte_slice(block).clone();
        if header.as_ustar().is_some() || header.as_gnu().is_some() {
            header.set_cksum();
            *block = *header.as_bytes();
        }
    }
}

fuzz_target!(|input: (Pick, Vec<Damage>, Option<Damage>)| {
    let (house, sound) = input.0.from(&SOUND);
    let mut archive = damaged(sound, &input.1);
    mend_checksums(&mut archive);
    let mut packer = GzEncoder::new(Vec::new(), Compression::none());
    packer.write_all(&archive).expect("it writes to memory");
    let packed = packer.finish().expect("it writes to memory");
    let file = NamedTempFile::new().expect("there is a temporary folder");
    fs::write(&file, damaged(&packed, input.2.as_slice())).expect("the file can be written");

    let Ok(export) = Export::read(file.path()) else {
        return;
    };
    for part in export.0.values() {
        let again = || part.learn(house.language, &|_| {}).ok().flatten();
        if let Some(learned) = part.saved_model(house.language).or_else(again) {
            house.assert_harmless(&learned.model);
        }
    }
});
