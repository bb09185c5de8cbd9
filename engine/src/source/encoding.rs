//! Files as people save them. The engine works on UTF-8 and writes back what it was given.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{BIG5, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::{MAX_SOURCE_BYTES, Refusal};

/// Bytes shown to the detector, from the first that is not ASCII. More is slower, and no surer.
const DETECTION_WINDOW: usize = 64 << 10;

/// A NUL within so many bytes makes a file binary, as it does for git. Later it may be in a comment.
const BINARY_HEAD: usize = 8000;

/// A file's text, and how to turn text back into a file of the same kind.
pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    encoding: &'static Encoding,
    mark: &'a [u8],
    body: &'a [u8],
}

/// A file's text without its byte-order mark, or `None` if it is not text.
pub fn decode(source: &[u8]) -> Option<Cow<'_, str>> {
    Decoded::new(source).ok().map(|decoded| decoded.text)
}

/// The first characters of a file, of which only the ASCII ones can be relied on.
pub fn decode_head(source: &[u8], chars: usize) -> String {
    let head = &source[..source.len().min(chars * char::MAX_LEN_UTF8)];
    // This decoder obeys a byte-order mark, and replaces a character that the cut has split.
    let (text, ..) = unmarked_encoding(head).decode(head);
    let end = text.char_indices().nth(chars).map_or(text.len(), |it| it.0);
    text[..end].to_owned()
}

impl<'a> Decoded<'a> {
    /// Accepts an encoding only if it gives back every byte, so a wrong guess harms nothing.
    pub fn new(source: &'a [u8]) -> Result<Self, Refusal> {
        if source.len() > MAX_SOURCE_BYTES {
            return Err(Refusal::TooLarge);
        }
        let (declared, mark_length) =
            Encoding::for_bom(source).unwrap_or((unmarked_encoding(source), 0));
        let (mark, body) = source.split_at(mark_length);
        let attempt = |encoding: &'static Encoding| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(body)?;
            let decoded = Decoded {
                text,
                encoding,
                mark,
                body,
            };
            (encoding == UTF_8 || decoded.encode(&decoded.text) == source).then_some(decoded)
        };
        let guess = || {
            let candidates = [legacy_encoding(body), WINDOWS_1252, SHIFT_JIS, GBK, BIG5];
            let readings = || candidates.into_iter().filter_map(attempt);
            let proven = may_hide_backslash(body).then(|| readings().find(Self::closes_strings));
            proven.flatten().or_else(|| readings().next())
        };
        attempt(declared)
            .or_else(|| (declared == UTF_8).then(guess).flatten())
            .filter(|decoded| {
                memchr::memchr(0, decoded.text.as_bytes()).is_none_or(|at| at >= BINARY_HEAD)
            })
            .ok_or(Refusal::NotText)
    }

    /// Whether no backslash after a character beyond ASCII leaves a string open on its line.
    fn closes_strings(&self) -> bool {
        let mut suspects = (self.text.lines()).filter(|line| may_hide_backslash(line.as_bytes()));
        suspects.all(|line| {
            let (mut open, mut bytes) = (None, line.bytes());
            while let Some(byte) = bytes.next() {
                match (open, byte) {
                    (Some(_), b'\\') => _ = bytes.next(),
                    (Some(quote), _) if quote == byte => open = None,
                    (None, b'"' | b'\'') => open = Some(byte),
                    _ => {}
                }
            }
            open.is_none()
        })
    }

    /// `text` must differ from the file's own in nothing but whitespace.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark.to_vec();
        if self.encoding == UTF_16LE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes));
        } else if self.encoding == UTF_16BE {
            bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes));
        } else if self.encoding == UTF_8 {
            bytes.extend_from_slice(text.as_bytes());
        } else {
            // Some characters have two spellings, and the encoder knows only one.
            let is_blank = u8::is_ascii_whitespace;
            let mut spelled = self.body.iter().copied().filter(|byte| !is_blank(byte));
            let respell = |byte: &u8| match is_blank(byte) {
                true => *byte,
                false => spelled.next().unwrap_or(*byte),
            };
            bytes.extend(self.encoding.encode(text).0.iter().map(respell));
        }
        bytes
    }
}

/// Source code starts with ASCII, which in UTF-16 makes every other byte zero.
fn unmarked_encoding(source: &[u8]) -> &'static Encoding {
    match source {
        [1..=127, 0, 1..=127, 0, ..] => UTF_16LE,
        [0, 1..=127, 0, 1..=127, ..] => UTF_16BE,
        _ => UTF_8,
    }
}

/// Whether a `\` may be the second half of a character. Then a wrong guess moves the end of a
/// string, and a few characters are too few for the detector to guess right.
fn may_hide_backslash(body: &[u8]) -> bool {
    (body.windows(2)).any(|pair| !pair[0].is_ascii() && pair[1] == b'\\')
}

fn legacy_encoding(body: &[u8]) -> &'static Encoding {
    let end = body
        .len()
        .min(Encoding::ascii_valid_up_to(body) + DETECTION_WINDOW);
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&body[..end], end == body.len());
    detector.guess(None, Utf8Detection::Deny)
}
