//! XML as a stream of opening and closing elements, for GraphML and GEXF. Entities are never fetched or expanded.

mod element;
mod gexf;
mod graphml;

use crate::io::catalog;
use crate::io::loader::Loader;
use crate::io::text::Text;
use crate::support::limits::{DEEPEST_NESTING, LONGEST_LINE};
use crate::support::wording::quoted;
use crate::{Error, Result};
use element::{Dialect, Element, malformed};
use quick_xml::events::Event;
use quick_xml::{Reader, escape};

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    read_elements(text, loader).map_err(|error| error.at_line(text.line()))
}

fn read_elements(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let unfinished = text.unfinished.clone();
    let mut reader = Reader::from_reader(text);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    let mut content = String::new();
    let mut open = Vec::new();
    let mut dialect: Option<Box<dyn Dialect>> = None;
    loop {
        buffer.clear();
        unfinished.set(content.len().min(LONGEST_LINE + 1));
        let event = reader.read_event_into(&mut buffer).map_err(|error| match error {
            quick_xml::Error::Io(cause) => Error::from(&*cause),
            other => malformed(&other),
        })?;
        match event {
            Event::Start(_) if open.len() == DEEPEST_NESTING => return Err(Error::too_deep()),
            Event::Start(start) => {
                let element = Element::new(&start)?;
                match &mut dialect {
                    Some(dialect) => dialect.open(&element, loader)?,
                    None => dialect = Some(dialect_of(&element.name, loader)?),
                }
                open.push((element, std::mem::take(&mut content)));
            }
            Event::End(_) => {
                if let (Some(dialect), Some((element, parents_content))) = (&mut dialect, open.pop()) {
                    dialect.close(&element, content.trim(), loader)?;
                    content = parents_content;
                }
            }
            Event::Text(part) if content.is_empty() && part.trim().is_empty() => {}
            Event::Text(part) => content.push_str(&part),
            Event::CData(part) => content.push_str(&part),
            Event::GeneralRef(name) => {
                let written = format!("&{};", &*name);
                content.push_str(&escape::unescape(&written).unwrap_or(written.as_str().into()));
            }
            Event::DocType(kind) if kind.trim_start().to_ascii_lowercase().starts_with("html") => {
                return Err(web_page());
            }
            Event::Eof if open.is_empty() && dialect.is_some() => return Ok(()),
            Event::Eof => {
                return Err(Error::bad_file("The XML ends before its last closing tag: the file is cut short."));
            }
            _ => {}
        }
    }
}

fn dialect_of(root: &str, loader: &mut Loader) -> Result<Box<dyn Dialect>> {
    loader.direction = crate::graph::Direction::Stated(false);
    match root {
        "graphml" => {
            loader.read_as(&catalog::GRAPHML);
            Ok(Box::<graphml::GraphMl>::default())
        }
        "gexf" => {
            loader.read_as(&catalog::GEXF);
            Ok(Box::<gexf::Gexf>::default())
        }
        "html" => Err(web_page()),
        _ => Err(Error::bad_file(format!("The file is XML with the root {}, not GraphML or GEXF.", quoted(root)))),
    }
}

fn web_page() -> Error {
    Error::bad_file("This is a web page, not a graph. If it came from a link, use the link to the raw file.")
}
