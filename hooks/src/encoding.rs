//! Reads and writes a file in the encoding that it has in the work tree.

use encoding_rs::Encoding as Legacy;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Encoding {
    /// UTF-8, or anything else that spells whitespace as ASCII does, taken as it is.
    Bytes,
    Utf16 {
        big_endian: bool,
        mark: bool,
    },
    Utf32 {
        big_endian: bool,
        mark: bool,
    },
    Legacy(&'static Legacy),
}

const MARK: char = '\u{feff}';

impl Encoding {
    /// The encoding of `bytes`, by their byte-order mark, a `working-tree-encoding`, or their zeros.
    pub fn of(bytes: &[u8], label: Option<&str>) -> Self {
        let label = label.unwrap_or_default().to_ascii_uppercase();
        let utf16 = |big_endian, mark| Self::Utf16 { big_endian, mark };
        let utf32 = |big_endian, mark| Self::Utf32 { big_endian, mark };
        match (bytes, label.replace('-', "").as_str()) {
            ([0xff, 0xfe, 0, 0, ..], _) => utf32(false, true),
            ([0, 0, 0xfe, 0xff, ..], _) => utf32(true, true),
            ([0xff, 0xfe, ..], _) => utf16(false, true),
            ([0xfe, 0xff, ..], _) => utf16(true, true),
            (_, "UTF16LE") => utf16(false, false),
            (_, "UTF16BE") => utf16(true, false),
            (_, "UTF32LE") => utf32(false, false),
            (_, "UTF32BE") => utf32(true, false),
            ([1..=127, 0, 1..=127, 0, ..], _) => utf16(false, false),
            ([0, 1..=127, 0, 1..=127, ..], _) => utf16(true, false),
            // Under a label that only iconv knows, lines with other than ASCII look like the user's own
            // edits, and are left alone.
            _ => Legacy::for_label(label.as_bytes()).map_or(Self::Bytes, Self::Legacy),
        }
    }

    /// The text as git would store it. `None` unless encoding it again gives the very same bytes.
    pub fn decode(self, bytes: &[u8]) -> Option<Vec<u8>> {
        let (text, mark) = match self {
            Self::Bytes => return Some(bytes.to_vec()),
            Self::Utf16 { big_endian, mark } => {
                let units: Vec<_> = units(bytes, big_endian).map(u16::from_le_bytes).collect();
                (String::from_utf16(&units).ok()?, mark)
            }
            Self::Utf32 { big_endian, mark } => {
                let units = units(bytes, big_endian).map(u32::from_le_bytes);
                (units.map(char::from_u32).collect::<Option<_>>()?, mark)
            }
            Self::Legacy(legacy) => (legacy.decode_without_bom_handling(bytes).0.into(), false),
        };
        let text = if mark {
            text.strip_prefix(MARK)?
        } else {
            &text
        }
        .as_bytes();
        (self.encode(text)? == bytes).then(|| text.to_vec())
    }

    pub fn encode(self, text: &[u8]) -> Option<Vec<u8>> {
        let chars = |mark: bool| {
            let text = str::from_utf8(text).ok()?;
            Some(mark.then_some(MARK).into_iter().chain(text.chars()))
        };
        Some(match self {
            Self::Bytes => text.to_vec(),
            Self::Utf16 { big_endian, mark } => chars(mark)?
                .collect::<String>()
                .encode_utf16()
                .flat_map(|unit| ordered(unit.to_le_bytes(), big_endian))
                .collect(),
            Self::Utf32 { big_endian, mark } => chars(mark)?
                .flat_map(|unit| ordered(u32::from(unit).to_le_bytes(), big_endian))
                .collect(),
            Self::Legacy(legacy) => {
                let (bytes, _, is_lossy) = legacy.encode(str::from_utf8(text).ok()?);
                (!is_lossy).then_some(bytes)?.into_owned()
            }
        })
    }
}

/// The code units of `bytes`, each with its low byte first.
fn units<const N: usize>(bytes: &[u8], big_endian: bool) -> impl Iterator<Item = [u8; N]> {
    let (units, _) = bytes.as_chunks();
    units.iter().map(move |&unit| ordered(unit, big_endian))
}

fn ordered<const N: usize>(mut unit: [u8; N], big_endian: bool) -> [u8; N] {
    if big_endian {
        unit.reverse();
    }
    unit
}
