//! All that a DL file says before `data:`.

use crate::io::values::{check_promise, parse_count};
use crate::support::wording::quoted;
use crate::{Error, Result};

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Layout {
    #[default]
    FullMatrix,
    UpperHalf,
    LowerHalf,
    EdgeList,
    NodeList,
}

/// The rows or the columns.
#[derive(Default)]
pub struct Side {
    pub count: u64,
    pub labels: Vec<String>,
    /// Whether the data name its nodes, in place of numbering them.
    pub is_embedded: bool,
}

#[derive(Default)]
pub struct Header {
    pub layout: Layout,
    pub sides: [Side; 2],
    /// Whether rows and columns are different nodes.
    pub has_two_modes: bool,
    pub lacks_diagonal: bool,
    pub matrices: u64,
}

impl Header {
    pub fn parse(words: &[String]) -> Result<Self> {
        let lower: Vec<String> = words.iter().map(|word| word.to_ascii_lowercase()).collect();
        let lower: Vec<&str> = lower.iter().map(String::as_str).collect();
        let mut header = Self::default();
        // The sides that plain words are labels of.
        let mut labelled = 0..0;
        let mut at = 1;
        while at < words.len() {
            let (sides, skipped) = match lower[at] {
                "row" => (0..1, 1),
                "col" | "column" => (1..2, 1),
                "matrix" | "level" => (0..0, 1),
                _ => (0..2, 0),
            };
            at += match lower[at + skipped..] {
                ["labels" | "labels:", "embedded" | "embedded:", ..] => {
                    header.sides[sides].iter_mut().for_each(|side| side.is_embedded = true);
                    labelled = 0..0;
                    skipped + 2
                }
                ["labels" | "labels:", ..] => {
                    labelled = sides;
                    skipped + 1
                }
                [key, value, ..] if skipped == 0 && header.set(key, value)? => 2,
                _ => {
                    header.sides[labelled.clone()].iter_mut().for_each(|side| side.labels.push(words[at].clone()));
                    1
                }
            };
        }
        let [rows, columns] = &header.sides;
        if rows.count == 0 || columns.count == 0 {
            return Err(Error::bad_file("A DL file needs n, or nr and nc: the number of nodes."));
        }
        check_promise(rows.count.saturating_add(if header.has_two_modes { columns.count } else { 0 }), 0)?;
        Ok(header)
    }

    /// Returns whether the two words were a setting. A label may be spelled like one that has been made.
    fn set(&mut self, key: &str, value: &str) -> Result<bool> {
        let [rows, columns] = &mut self.sides;
        match (key, parse_count(value)) {
            ("n", Some(count)) if rows.count == 0 => [rows.count, columns.count] = [count; 2],
            ("nr", Some(count)) => rows.count = count,
            ("nc", Some(count)) => columns.count = count,
            ("nm", Some(count)) => self.matrices = count,
            ("diagonal", _) if value == "absent" || value == "present" => self.lacks_diagonal = value == "absent",
            ("format", _) => self.layout = layout_named(value)?,
            _ => return Ok(false),
        }
        self.has_two_modes |= key == "nr" || key == "nc";
        Ok(true)
    }
}

fn layout_named(name: &str) -> Result<Layout> {
    Ok(match name {
        "fullmatrix" | "fm" => Layout::FullMatrix,
        "upperhalf" | "uh" => Layout::UpperHalf,
        "lowerhalf" | "lh" => Layout::LowerHalf,
        "edgelist1" | "el1" | "edgelist2" | "el2" => Layout::EdgeList,
        "nodelist1" | "nl1" | "nodelist2" | "nl2" => Layout::NodeList,
        _ => {
            let remedy = "Export it from UCINET as a full matrix or an edge list";
            return Err(Error::bad_file(format!("The DL format {} cannot be read here. {remedy}.", quoted(name))));
        }
    })
}
