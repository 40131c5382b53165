//! The layouts that are read line by line. Each returns how it read the file, to follow "Read 4 sets,".

use super::kind::{heading_of, is_blank_or_comment};
use super::reader::{Reader, names_in};
use crate::io::table::Sample;
use crate::io::text::Text;
use crate::support::wording::counted;
use crate::{Error, Result};

/// GMT quotes nothing, but a spreadsheet that saves it does.
fn unquoted(cell: &str) -> &str {
    let cell = cell.trim();
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// Each line has a name, a description and the members, between tabs.
pub fn gmt(text: &mut Text, reader: &mut Reader) -> Result<String> {
    while let Some((line, number)) = text.next_line()? {
        if is_blank_or_comment(line) {
            continue;
        }
        let mut cells = line.split('\t').map(unquoted);
        let (Some(name), Some(description)) = (cells.next(), cells.next()) else {
            let fault = "A line of a GMT file needs a name, a description and the members, with tabs between them.";
            return Err(Error::bad_file(fault).at_line(number));
        };
        reader.add(name, cells)?;
        reader.collector.describe(name, description);
    }
    Ok("as GMT".to_owned())
}

/// The Gene Ontology's annotation format.
pub fn gaf(text: &mut Text, reader: &mut Reader) -> Result<String> {
    let mut denials = 0;
    while let Some((line, number)) = text.next_line()? {
        if line.starts_with('!') || line.trim().is_empty() {
            continue;
        }
        let cells: Vec<&str> = line.split('\t').collect();
        let [_, id, symbol, qualifiers, term, _, _, _, _, _, synonyms, ..] = cells[..] else {
            return Err(
                Error::bad_file("A line of a GAF file needs 15 columns, with tabs between them.").at_line(number)
            );
        };
        if qualifiers.split('|').any(|qualifier| qualifier == "NOT") {
            denials += 1;
            continue;
        }
        // Yeast's systematic names stand first among the synonyms. Later ones may be other genes' symbols.
        let names = [symbol, id, synonyms.split('|').next().unwrap_or("")];
        let known = names.into_iter().find(|name| reader.nodes.find(name).is_some());
        reader.add(term, [known.unwrap_or(symbol)])?;
    }
    if denials > 0 {
        reader.notes.push(format!("Skipped {} with the qualifier NOT.", counted(denials, "line")));
    }
    Ok("as GAF".to_owned())
}

/// A set without a name goes by its number.
pub fn set_a_row(text: &mut Text, sample: &Sample, is_named: bool, reader: &mut Reader) -> Result<String> {
    let mut count = 0u64;
    sample.syntax.each_row(text, 1, |fields, line, _| {
        count += 1;
        let name = if is_named { fields.get(line, 0).to_owned() } else { count.to_string() };
        reader.add(&name, fields.all(line).skip(is_named.into()))
    })?;
    Ok(if is_named { "one a line, after its name" } else { "one a line" }.to_owned())
}

/// Lines such as `Cluster 1: a, b` or igraph's `[0] a, b`. A set goes on until the next heading.
pub fn headed(text: &mut Text, reader: &mut Reader) -> Result<String> {
    let mut set = None;
    while let Some((line, _)) = text.next_line()? {
        if is_blank_or_comment(line) {
            continue;
        }
        let mut members = line;
        if let Some((heading, rest)) = heading_of(line) {
            set = Some(heading.to_owned());
            members = rest;
        }
        if let Some(set) = &set {
            reader.add(set, names_in(&reader.nodes, members))?;
        }
    }
    Ok("each after its name".to_owned())
}

pub fn set_a_column(text: &mut Text, sample: &Sample, reader: &mut Reader) -> Result<String> {
    let header = &sample.rows[0];
    sample.syntax.each_row(text, header.line + 1, |fields, line, _| {
        header.cells.iter().zip(fields.all(line)).try_for_each(|(set, name)| reader.add(set, [name]))
    })?;
    Ok("one in each column".to_owned())
}

pub fn one_set(text: &mut Text, sample: &Sample, reader: &mut Reader) -> Result<String> {
    while let Some((line, _)) = text.next_line()? {
        let name = line.trim();
        if !sample.syntax.is_comment(line) {
            let is_known = reader.nodes.find(name).is_some();
            reader.add("1", [if is_known { name } else { unquoted(name.trim_end_matches([',', ';'])) }])?;
        }
    }
    Ok("as a column of names".to_owned())
}
