//! GML: nested lists of keys and values.

use super::facts::EdgeFacts;
use super::loader::Loader;
use super::notes::NoteCode;
use super::old_rules::OldRule;
use super::text::Text;
use crate::graph::Direction;
use crate::support::limits::DEEPEST_NESTING;
use crate::support::wording::quoted;
use crate::{Error, Result};
use quick_xml::escape::unescape;

/// A node or an edge has this many keys at most.
const MOST_KEYS: usize = 10_000;
/// GML writes the upper half of Latin-1 by HTML's names, which are here in its order.
const LATIN_1: &str = "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 \
    sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring \
    AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times \
    Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute \
    ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc \
    uuml yacute thorn yuml";
const OTHER_NAMES: &str = "OElig oelig Scaron scaron Yuml ndash mdash lsquo rsquo ldquo rdquo hellip euro trade alpha \
    beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi psi omega";
const OTHER_CHARACTERS: &str = "ŒœŠšŸ–—‘’“”…€™αβγδεζηθικλμνξοπρστυφχψω";

enum Entry {
    Value(String, String),
    Open(String),
    Close,
    End,
}

pub fn read(text: &mut Text, loader: &mut Loader) -> Result<()> {
    loader.direction = Direction::Stated(false);
    read_lists(text, loader).map_err(|error| error.at_line(text.line()))
}

fn read_lists(text: &mut Text, loader: &mut Loader) -> Result<()> {
    let mut path: Vec<String> = Vec::new();
    let mut record: Vec<(String, String)> = Vec::new();
    let mut graphs = 0;
    loop {
        let in_graph = graphs == 1 && path.first().is_some_and(|key| key == "graph");
        match next_entry(text, loader.options.follows(OldRule::GmlHasOnlyXmlEntities))? {
            Entry::Open(_) if path.len() == DEEPEST_NESTING => return Err(Error::too_deep()),
            Entry::Open(key) => {
                path.push(key.to_ascii_lowercase());
                graphs += usize::from(path == ["graph"]);
            }
            Entry::Value(key, value) if in_graph => match &path[1..] {
                [] if key.eq_ignore_ascii_case("directed") => {
                    loader.direction = Direction::Stated(value == "1" || value.eq_ignore_ascii_case("true"));
                }
                _ if record.len() == MOST_KEYS => return Err(Error::too_large("A node or edge has too many keys.")),
                [_] => record.push((key, value)),
                [_, inner] if inner == "graphics" && (key == "x" || key == "y") => record.push((key, value)),
                _ => {}
            },
            Entry::Value(..) => {}
            Entry::Close => {
                let closed = path.pop().ok_or_else(|| Error::bad_file("This ] closes nothing."))?;
                if in_graph && path.len() == 1 {
                    add_record(&closed, &std::mem::take(&mut record), loader)?;
                }
            }
            Entry::End if path.is_empty() => break,
            Entry::End => return Err(Error::bad_file("The file ends inside a list: it is cut short.")),
        }
    }
    if graphs > 1 {
        loader.notes.add(NoteCode::PartChosen, "The file holds several graphs: read the first.");
    }
    Ok(())
}

fn add_record(kind: &str, record: &[(String, String)], loader: &mut Loader) -> Result<()> {
    let get = |name: &str| {
        let found = record.iter().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value.trim());
        found.ok_or_else(|| Error::bad_file(format!("This {kind} has no {name}.")))
    };
    if kind == "node" {
        let node = loader.declare(get("id").or_else(|missing| get("label").map_err(|_| missing))?)?;
        let attributes = record.iter().filter(|(key, _)| !key.eq_ignore_ascii_case("id"));
        attributes.for_each(|(key, value)| loader.builder.data.set(node, key, value));
    } else if kind == "edge" {
        let mut facts = EdgeFacts::default();
        record.iter().for_each(|(key, value)| facts.set(key, value));
        if let Some((source, target)) = loader.ends(get("source")?, get("target")?)? {
            loader.add_edge(source, target, facts, None)?;
        }
    }
    Ok(())
}

fn next_entry(text: &mut Text, knows_only_xml_entities: bool) -> Result<Entry> {
    skip_blanks(text)?;
    if text.next_if(|next| next == ']')?.is_some() {
        return Ok(Entry::Close);
    }
    let Some(first) = text.peek()? else { return Ok(Entry::End) };
    let key = word(text)?;
    if !first.is_alphabetic() && first != '_' {
        let found = if key.is_empty() { first.to_string() } else { key };
        return Err(Error::bad_file(format!("Expected a key, but found {}.", quoted(&found))));
    }
    skip_blanks(text)?;
    match text.next_if(|next| next == '[' || next == '"')? {
        Some('[') => Ok(Entry::Open(key)),
        Some(_) => {
            let mut value = String::new();
            text.take_while(&mut value, |next| next != '"')?;
            text.next_if(|_| true)?.ok_or_else(|| Error::bad_file("A quote is never closed."))?;
            let unescaped = match unescape(&value) {
                Ok(plain) => plain.into_owned(),
                Err(_) if knows_only_xml_entities => value,
                Err(_) => without_entities(&value),
            };
            Ok(Entry::Value(key, unescaped))
        }
        None => match word(text)? {
            value if value.is_empty() => Err(Error::bad_file(format!("The key {} has no value.", quoted(&key)))),
            value => Ok(Entry::Value(key, value)),
        },
    }
}

/// An ampersand that starts no known entity stays.
fn without_entities(value: &str) -> String {
    let mut parts = value.split('&');
    let mut plain = parts.next().unwrap_or("").to_owned();
    for part in parts {
        match part.split_once(';').and_then(|(name, rest)| Some((character_named(name)?, rest))) {
            Some((character, rest)) => plain.extend([&character, rest]),
            None => plain.extend(["&", part]),
        }
    }
    plain
}

fn character_named(name: &str) -> Option<String> {
    let latin_1 = LATIN_1.split(' ').zip('\u{a0}'..);
    let others = OTHER_NAMES.split(' ').zip(OTHER_CHARACTERS.chars());
    match latin_1.chain(others).find(|(known, _)| *known == name) {
        Some((_, character)) => Some(character.into()),
        None => unescape(&format!("&{name};")).ok().map(|plain| plain.into_owned()),
    }
}

fn word(text: &mut Text) -> Result<String> {
    let mut word = String::new();
    text.take_while(&mut word, |next| !next.is_whitespace() && !"[]\"".contains(next))?;
    Ok(word)
}

fn skip_blanks(text: &mut Text) -> Result<()> {
    text.skip_while(char::is_whitespace)?;
    while text.peek()? == Some('#') {
        text.skip_while(|next| next != '\n')?;
        text.skip_while(char::is_whitespace)?;
    }
    Ok(())
}
