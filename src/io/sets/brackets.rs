//! Sets as JSON or as Python prints them: `[{'a', 'b'}, {'c'}]`, `{"x": ["a", "b"]}` or `{"a": 0, "b": 1}`.

use super::kind::without_nodes_error;
use super::reader::Reader;
use crate::io::text::Text;
use crate::{Error, Result};
use rustc_hash::FxHashSet;

const MARKS: &str = "[]{}(),:";

/// The names that stand directly in one pair of brackets.
#[derive(Default)]
struct List {
    key: Option<String>,
    names: Vec<String>,
}

pub fn read(text: &mut Text, reader: &mut Reader) -> Result<String> {
    let mut list = List::default();
    // What came before a colon, until its value has been read.
    let mut key = None;
    let mut count = 0;
    let mut depth = 0usize;
    while let Some(next) = text.next_if(|_| true)? {
        text.unfinished.set(0);
        match next {
            '[' | '{' | '(' => {
                depth += 1;
                // Python puts a type's name before a bracket, as in `frozenset({1, 2})`.
                list = List { key: key.take().or(list.key), names: Vec::new() };
            }
            ']' | '}' | ')' => {
                depth = depth.saturating_sub(1);
                add_list(std::mem::take(&mut list), &mut count, reader)?;
            }
            ':' => key = list.names.pop(),
            _ if next == ',' || next.is_whitespace() => {}
            _ => {
                let name = name_from(next, text)?;
                if text.peek()? == Some('(') {
                    if ["set", "frozenset", "array"].contains(&name.as_str()) {
                        continue;
                    }
                    let fault = "Only plain names and numbers can be read between brackets. Save the sets as JSON.";
                    return Err(Error::bad_file(fault).at_line(text.line()));
                }
                match key.take() {
                    Some(node) => add_pair(&node, &name, reader)?,
                    None => list.names.push(name),
                }
            }
        }
    }
    if depth > 0 {
        return Err(Error::bad_file("A bracket is never closed."));
    }
    Ok("from between brackets".to_owned())
}

fn name_from(first: char, text: &mut Text) -> Result<String> {
    let mut name = String::new();
    if !matches!(first, '"' | '\'') {
        name.push(first);
        text.take_while(&mut name, |next| !MARKS.contains(next) && !next.is_whitespace())?;
        return Ok(name);
    }
    let mut is_escaped = false;
    text.take_while(&mut name, |next| {
        let goes_on = is_escaped || next != first;
        is_escaped = !is_escaped && next == '\\';
        goes_on
    })?;
    text.next_if(|_| true)?.ok_or_else(|| Error::bad_file("A quote is never closed."))?;
    Ok(serde_json::from_str(&format!("\"{name}\"")).unwrap_or_else(|_| name.replace("\\'", "'")))
}

fn add_pair(node: &str, set: &str, reader: &mut Reader) -> Result<()> {
    if let Some(node) = reader.node(node)? {
        reader.collector.add_cell(set, node);
    }
    Ok(())
}

fn add_list(List { key, names }: List, count: &mut u64, reader: &mut Reader) -> Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    if names.len() > 2 && 2 * FxHashSet::from_iter(&names).len() <= names.len() {
        return Err(without_nodes_error());
    }
    *count += 1;
    let is_node = |name: &String| reader.nodes.find(name).is_some();
    match key {
        Some(node) if is_node(&node) && !names.iter().any(is_node) => {
            names.iter().try_for_each(|set| add_pair(&node, set, reader))
        }
        key => reader.add(&key.unwrap_or_else(|| count.to_string()), names.iter().map(String::as_str)),
    }
}
