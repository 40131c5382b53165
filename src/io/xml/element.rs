//! An XML element, and what a format does with one.

use crate::io::loader::Loader;
use crate::support::wording::quoted;
use crate::{Error, Result};
use quick_xml::XmlVersion;
use quick_xml::events::BytesStart;

/// Names are without their namespace prefix, since files get namespaces wrong.
pub struct Element {
    pub name: String,
    attributes: Vec<(String, String)>,
}

impl Element {
    pub fn new(start: &BytesStart) -> Result<Self> {
        let mut attributes = Vec::new();
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(&error))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| malformed(&error))?;
            attributes.push((attribute.key.0.to_owned(), value.trim().to_owned()));
        }
        Ok(Self { name: start.local_name().as_ref().to_ascii_lowercase(), attributes })
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(key, _)| key == name).map(|(_, value)| value.as_str())
    }

    pub fn need(&self, name: &str) -> Result<&str> {
        self.get(name).ok_or_else(|| Error::bad_file(format!("This <{}> has no {name}.", self.name)))
    }
}

pub trait Dialect {
    fn open(&mut self, element: &Element, loader: &mut Loader) -> Result<()>;

    /// `content` is the element's own text, without its children's.
    fn close(&mut self, element: &Element, content: &str, loader: &mut Loader) -> Result<()>;
}

pub fn malformed(cause: &dyn std::fmt::Display) -> Error {
    Error::bad_file(format!("The XML is malformed: {}.", quoted(&cause.to_string())))
}
