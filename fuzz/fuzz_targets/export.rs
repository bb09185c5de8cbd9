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
use style_fuzz::{Damage, assert_harmless, damaged, extract, java, train};
use tar::Header;
use tempfile::NamedTempFile;

const BLOCK: usize = 512;

/// Unpacked, or nearly all damage would be caught by the decompressor.
static SOUND: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let text = format!("class A {{\n{}}}\n", "  int a = 1;\n".repeat(30));
    let model = train([(); 3].map(|()| extract(&text))).expect("that is enough to learn from");
    let source = |number| Source {
        path: format!("src/{number}.java"),
        text: text.clone().into(),
        added: Some(number),
    };
    let part = Part::new(&model, (0..3).map(source).collect());
    let file = NamedTempFile::new().expect("there is a temporary folder");
    let export = Export([("java".to_owned(), part)].into());
    export.write(file.path()).expect("the file can be written");
    let packed = fs::read(file.path()).expect("it has been written");
    let mut archive = Vec::new();
    (GzDecoder::new(&packed[..]).read_to_end(&mut archive)).expect("an export is gzipped");
    archive
});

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

fuzz_target!(|damages: (Vec<Damage>, Option<Damage>)| {
    let mut archive = damaged(&SOUND, &damages.0);
    mend_checksums(&mut archive);
    let mut packer = GzEncoder::new(Vec::new(), Compression::none());
    packer.write_all(&archive).expect("it writes to memory");
    let packed = packer.finish().expect("it writes to memory");
    let file = NamedTempFile::new().expect("there is a temporary folder");
    fs::write(&file, damaged(&packed, damages.1.as_slice())).expect("the file can be written");

    let Ok(export) = Export::read(file.path()) else {
        return;
    };
    for part in export.0.values() {
        let again = || part.learn(java(), &|_| {}).ok().flatten();
        if let Some(learned) = part.saved_model(java()).or_else(again) {
            assert_harmless(&learned.model);
        }
    }
});
