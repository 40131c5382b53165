//! Node-link JSON from d3, networkx, graphology and Cytoscape.js, read one node or edge at a time; and pandas' columns.

mod bare_words;
mod items;

use super::loader::Loader;
use super::text::Text;
use crate::support::wording::quoted;
use crate::{Error, Result};
use bare_words::BareWords;
use items::{Items, Role};
use serde::de::{self, DeserializeSeed, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde_json::Value;
use std::cell::Cell;
use std::io::BufReader;

struct Reader<'a> {
    items: Items,
    unfinished: &'a Cell<usize>,
    /// Serde's errors carry only text, so ours wait here.
    failure: Option<Error>,
}

/// A list of items, or an object that holds such lists.
struct Container<'a, 'b> {
    reader: &'a mut Reader<'b>,
    role: Role,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let unfinished = text.unfinished.clone();
    let mut reader = Reader { items: Items::new(loader.options), unfinished: &unfinished, failure: None };
    let mut json = serde_json::Deserializer::from_reader(BufReader::new(BareWords::new(text)));
    let outcome =
        Container { reader: &mut reader, role: Role::Either }.deserialize(&mut json).and_then(|()| json.end());
    let Err(error) = outcome else { return reader.items.finish(loader) };
    let line = error.line() as u64;
    Err(match reader.failure {
        Some(ours) => ours.at_line(line),
        None if error.is_io() => std::io::Error::from(error).into(),
        None if error.is_eof() => Error::bad_file("The JSON ends too early: the file is cut short.").at_line(line),
        None if error.to_string().starts_with("recursion") => Error::too_deep().at_line(line),
        None if error.to_string().starts_with("trailing") && line > 1 => Error::bad_file(
            "The file goes on after its JSON ends. If it is JSON Lines, save it as one list, or as CSV.",
        )
        .at_line(line),
        None if error.is_data() => {
            Error::bad_file("The JSON is not a graph: a list of nodes or edges belongs here.").at_line(line)
        }
        None => Error::bad_file(format!("The JSON is malformed: {}.", quoted(&error.to_string()))).at_line(line),
    })
}

impl Reader<'_> {
    fn add<E: de::Error>(&mut self, role: Role, key: Option<String>, item: &Value) -> std::result::Result<(), E> {
        self.unfinished.set(0);
        self.items.add(role, key, item).map_err(|error| {
            self.failure = Some(error);
            E::custom("")
        })
    }
}

impl<'de> DeserializeSeed<'de> for Container<'_, '_> {
    type Value = ();

    fn deserialize<D: de::Deserializer<'de>>(self, deserializer: D) -> std::result::Result<(), D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for Container<'_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("a list of nodes or edges")
    }

    fn visit_unit<E>(self) -> std::result::Result<(), E> {
        Ok(())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = list.next_element::<Value>()? {
            if self.role != Role::Graph {
                self.reader.add(self.role, None, &item)?;
            }
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            if !matches!(self.role, Role::Either | Role::Graph) {
                self.reader.add(self.role, Some(key), &map.next_value()?)?;
                continue;
            }
            self.reader.unfinished.set(0);
            let is_from_networkx = self.reader.items.is_from_networkx();
            let mut read_as = |role| map.next_value_seed(Container { reader: self.reader, role });
            match key.to_ascii_lowercase().as_str() {
                "nodes" | "vertices" => read_as(Role::Node)?,
                "links" | "edges" => read_as(Role::Edge)?,
                "adjacency" => read_as(Role::Adjacency)?,
                "graph" if is_from_networkx => read_as(Role::Graph)?,
                "elements" | "graph" => read_as(Role::Either)?,
                "source" | "from" | "0" => self.reader.items.columns[0] = map.next_value()?,
                "target" | "to" | "1" => self.reader.items.columns[1] = map.next_value()?,
                "weight" | "2" => self.reader.items.columns[2] = map.next_value()?,
                "directed" => self.reader.items.directed = map.next_value::<Value>()?.as_bool(),
                "options" => {
                    let kind =
                        map.next_value::<Value>()?.get("type").and_then(Value::as_str).map(|kind| kind != "undirected");
                    self.reader.items.directed = kind.or(self.reader.items.directed);
                }
                _ => _ = map.next_value::<IgnoredAny>()?,
            }
        }
        Ok(())
    }
}
