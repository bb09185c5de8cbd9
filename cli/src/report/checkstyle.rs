//! The XML that Checkstyle writes, and that Jenkins and others read. It has no room for a fix.

use std::io;

use quick_xml::Writer;
use quick_xml::escape::partial_escape;
use quick_xml::events::attributes::Attribute;
use quick_xml::events::{BytesDecl, Event};
use quick_xml::name::QName;
use style_daemon::CheckAnswer;

use super::entry::{LAYOUT_RULE, UNCHECKED_RULE, Unchecked};
use super::{entry, flagged};
use crate::terminal;

type Xml = Writer<Vec<u8>>;

pub fn print(answer: &CheckAnswer) -> anyhow::Result<()> {
    let mut xml = Writer::new_with_indent(Vec::new(), ' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    // Readers take this for the version of the format, which has not changed since.
    (xml.create_element("checkstyle")
        .with_attribute(("version", "4.3")))
    .write_inner_content(|xml| write_files(xml, answer))?;
    terminal::print(String::from_utf8(xml.into_inner())?)
}

fn write_files(xml: &mut Xml, answer: &CheckAnswer) -> io::Result<()> {
    for ((file, unread), flagged) in answer.unread().zip(flagged::files(answer)) {
        let findings = flagged.findings();
        let unread = unread.iter().map(|lines| Unchecked::lines(file, lines));
        let skipped = Vec::from_iter(entry::refusal_of(file).into_iter().chain(unread));
        if skipped.is_empty() && findings.is_empty() {
            continue;
        }
        let name = attribute("name", &entry::path(file).to_string());
        xml.create_element("file")
            .with_attribute(name)
            .write_inner_content(|xml| {
                for code in skipped {
                    let (place, level) =
                        (code.place.unwrap_or((1, 1)), code.level("error", "info"));
                    write_error(xml, place, level, UNCHECKED_RULE, &code.message())?;
                }
                for finding in findings {
                    let place = (finding.line, finding.column);
                    write_error(xml, place, "warning", LAYOUT_RULE, &entry::message(finding))?;
                }
                Ok(())
            })?;
    }
    Ok(())
}

fn write_error(
    xml: &mut Xml,
    (line, column): (usize, usize),
    severity: &str,
    rule: &str,
    message: &str,
) -> io::Result<()> {
    let attributes = [
        attribute("line", &line.to_string()),
        attribute("column", &column.to_string()),
        attribute("severity", severity),
        attribute("message", message),
        attribute("source", &format!("style.{rule}")),
    ];
    xml.create_element("error")
        .with_attributes(attributes)
        .write_empty()?;
    Ok(())
}

/// quick-xml escapes the markup, but lets through what no XML parser, terminal or CI log should get.
fn attribute(name: &'static str, text: &str) -> Attribute<'static> {
    let mut escaped = String::with_capacity(text.len());
    for character in partial_escape(text).chars() {
        match character {
            '"' => escaped += "&quot;",
            // Written plainly, these would be read back as spaces.
            '\t' | '\n' => escaped += &reference(character),
            // Two of these start a command in the log of a CI runner.
            '#' if escaped.ends_with('#') => escaped += &reference(character),
            // XML 1.0 has no way at all to write these.
            ..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ if terminal::is_unsafe(character) => escaped += &reference(character),
            _ => escaped.push(character),
        }
    }
    Attribute {
        key: QName(name),
        value: escaped.into(),
    }
}

fn reference(character: char) -> String {
    format!("&#{};", u32::from(character))
}
