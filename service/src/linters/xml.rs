//! An XML file as a flat list of elements. A DTD is skipped, and no entity is looked up.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

pub(super) struct Document(Vec<Data>);

struct Data {
    tag: String,
    attributes: Vec<(String, String)>,
    text: String,
    parent: Option<usize>,
    children: Vec<usize>,
}

#[derive(Clone, Copy)]
pub(super) struct Element<'a> {
    document: &'a Document,
    index: usize,
}

impl Document {
    pub fn parse(text: &str) -> Result<Self, String> {
        let (mut reader, mut document, mut open) = (Reader::from_str(text), Self(Vec::new()), None);
        loop {
            match reader.read_event() {
                Ok(Event::Start(tag)) => open = Some(document.add(&tag, open)),
                Ok(Event::Empty(tag)) => drop(document.add(&tag, open)),
                Ok(Event::End(_)) => open = open.and_then(|index| document.0[index].parent),
                Ok(Event::Text(text)) => {
                    if let Some(index) = open {
                        document.0[index].text.push_str(text.trim());
                    }
                }
                Ok(Event::Eof) if open.is_none() => return Ok(document),
                Ok(Event::Eof) | Err(_) => return Err("it is not valid XML".into()),
                Ok(_) => {}
            }
        }
    }

    fn add(&mut self, tag: &BytesStart, parent: Option<usize>) -> usize {
        let attributes = tag.attributes().flatten().filter_map(|attribute| {
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).ok()?;
            Some((attribute.key.0.to_owned(), value.into_owned()))
        });
        let index = self.0.len();
        self.0.push(Data {
            tag: tag.local_name().into_inner().to_owned(),
            attributes: attributes.collect(),
            text: String::new(),
            parent,
            children: Vec::new(),
        });
        if let Some(parent) = parent {
            self.0[parent].children.push(index);
        }
        index
    }

    /// The elements that have a tag, in the order of the file.
    pub fn all<'a>(&'a self, tag: &str) -> impl Iterator<Item = Element<'a>> {
        let all = (0..self.0.len()).map(|index| Element {
            document: self,
            index,
        });
        all.filter(move |element| element.tag() == tag)
    }
}

impl<'a> Element<'a> {
    fn data(self) -> &'a Data {
        &self.document.0[self.index]
    }

    pub fn tag(self) -> &'a str {
        &self.data().tag
    }

    pub fn text(self) -> &'a str {
        &self.data().text
    }

    pub fn attribute(self, name: &str) -> Option<&'a str> {
        let mut attributes = self.data().attributes.iter();
        attributes.find_map(|(key, value)| (key == name).then_some(value.as_str()))
    }

    pub fn parent(self) -> Option<Self> {
        (self.data().parent).map(|index| Self { index, ..self })
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        (self.data().children.iter()).map(move |&index| Self { index, ..self })
    }
}
