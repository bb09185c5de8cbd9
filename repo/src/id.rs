use std::fmt;

/// The name of a git object, under SHA-1 or SHA-256.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ObjectId {
    bytes: [u8; SHA256_BYTES],
    len: u8,
}

const SHA1_BYTES: usize = 20;
const SHA256_BYTES: usize = 32;

impl ObjectId {
    /// Takes a whole hash in binary.
    pub fn from_bytes(hash: &[u8]) -> Option<Self> {
        if !matches!(hash.len(), SHA1_BYTES | SHA256_BYTES) {
            return None;
        }
        let mut bytes = [0; SHA256_BYTES];
        bytes[..hash.len()].copy_from_slice(hash);
        Some(Self {
            bytes,
            len: hash.len() as u8,
        })
    }

    /// Takes a whole hash as git prints it. Whitespace around it is ignored.
    pub fn from_hex(hex: impl AsRef<[u8]>) -> Option<Self> {
        let digit = |byte: u8| char::from(byte).to_digit(16);
        let hash: Option<Vec<u8>> = hex
            .as_ref()
            .trim_ascii()
            .chunks(2)
            .map(|pair| Some((digit(pair[0])? * 16 + digit(*pair.get(1)?)?) as u8))
            .collect();
        Self::from_bytes(&hash?)
    }

    pub fn as_bytes(&self) -> &[u8] {
        &self.bytes[..usize::from(self.len)]
    }

    /// Whether this is git's placeholder for "no object".
    pub fn is_zero(&self) -> bool {
        self.bytes == [0; SHA256_BYTES]
    }
}

impl fmt::Display for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_bytes()
            .iter()
            .try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

impl fmt::Debug for ObjectId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_hashes_survive_a_round_trip() {
        for hex in ["0a".repeat(20), "f1".repeat(32)] {
            assert_eq!(
                ObjectId::from_hex(format!("{hex}\n")).unwrap().to_string(),
                hex
            );
        }
    }

    #[test]
    fn anything_but_a_whole_hash_is_rejected() {
        for hex in [
            String::new(),
            "a".repeat(39),
            "a".repeat(42),
            "g".repeat(40),
        ] {
            assert_eq!(ObjectId::from_hex(hex), None);
        }
    }
}
