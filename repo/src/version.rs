//! The `version` setting, by which a team notices that its members and its CI run different releases.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

/// One to three numbers. `0.2` admits every `0.2.x`.
#[derive(Debug, PartialEq)]
pub(crate) struct Pin(String);

impl Pin {
    /// The pin as it was written, unless it admits `version`.
    pub fn unmet_by(&self, version: &str) -> Option<&str> {
        let rest = version.strip_prefix(&self.0);
        let is_met = rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('.'));
        (!is_met).then_some(&self.0)
    }
}

impl<'de> Deserialize<'de> for Pin {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer).unwrap_or_default();
        let is_number = |part: &str| part.parse::<u32>().is_ok_and(|it| it.to_string() == part);
        if text.split('.').count() <= 3 && text.split('.').all(is_number) {
            return Ok(Self(text));
        }
        Err(D::Error::custom(
            "`version` must be in quotes, such as \"0.2.1\", or \"0.2\" for any 0.2.x",
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pin_compares_whole_numbers() {
        let admits = |pin: &str, version| Pin(pin.into()).unmet_by(version).is_none();
        assert!(admits("0.1", "0.1.7") && admits("0.1.7", "0.1.7") && admits("1", "1.4.0"));
        assert!(!admits("0.1", "0.10.0") && !admits("0.1.7", "0.1.70") && !admits("0.2", "0.1.0"));
    }
}
