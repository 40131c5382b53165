//! One edge a row: how the table is to be read, and the notes on that.

use super::columns::{Columns, Known};
use super::fields::Delimiter;
use super::grid::Table;
use super::header::{self, Header};
use super::ids::Ids;
use super::preamble::Preamble;
use super::preview::preview;
use super::rows::{Oddities, Reader};
use super::sample::Sample;
use super::syntax::Row;
use crate::graph::Direction;
use crate::io::catalog;
use crate::io::loader::{COLUMN_PREFIX, Loader};
use crate::io::notes::NoteCode;
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::text::Text;
use crate::io::values::{is_number, parse_count};
use crate::support::wording::{counted, grouped, listed, quoted};
use crate::{Error, Result};

pub fn read(text: &mut Text, sample: &Sample, preamble: &Preamble, loader: &mut Loader) -> Result<()> {
    let options = loader.options;
    let mut header = header::find(sample, options);
    if header.names.is_none() && is_size_line(sample, header.titles) {
        loader.notes.add(
            NoteCode::FirstRow,
            "The first line equals the numbers of nodes and edges that follow: read as such, not as an edge.",
        );
        header.titles += 1;
    } else {
        let (titles, below) = sample.rows.split_at(header.titles);
        let is_a_node = |cell: &String| !cell.is_empty() && below.iter().any(|row| row.cells.contains(cell));
        let code = if titles.iter().flat_map(|title| &title.cells).any(is_a_node) {
            NoteCode::OddLines
        } else {
            NoteCode::LinesSkipped
        };
        loader.notes.add_count(code, header.titles as u64, "title line", "above the table skipped");
    }
    let Some(first) = sample.rows.get(header.first_data()) else {
        return Err(Error::bad_file("The file has a header but no edges."));
    };
    let width = header.names.as_ref().map_or(sample.usual_width().0, Vec::len).max(2);
    let table = Table::new(header.names.as_deref(), &sample.rows[header.first_data()..], width, sample.is_whole_file);
    let is_sif = catalog::SIF.is_told_by(&text.name) && !header.is_row && width > 2;
    let ends = preamble.is_konect.then_some((0, 1)).or(is_sif.then_some((0, 2)));
    let columns = table.columns(options, Known { ends, is_signed: preamble.signed }, &mut loader.notes)?;
    describe(&table, &columns, sample, preamble, loader);
    loader.preview = Some(preview(&table, &columns, header.is_row));

    let may_guess = !preamble.is_konect && !options.follows(OldRule::OneNumbering);
    let mut guessed = || preamble.bipartite || (may_guess && table.has_two_numberings(&columns, &mut loader.notes));
    let bipartite = options.bipartite.unwrap_or_else(&mut guessed);
    table.record(&columns, &mut loader.reading);
    loader.reading.header = Some(header.is_row);
    loader.reading.bipartite = Some(bipartite);

    let mut reader = Reader {
        names: table.names,
        syntax: sample.syntax,
        width,
        numeric_ids: table.rows.iter().take(20).all(|row| is_number(row.cell(columns.source))),
        bipartite,
        interaction: table.named("interaction sharedinteraction"),
        ids: Ids::new(&table, &columns, options),
        columns,
        rows: 0,
        oddities: Oddities::default(),
    };
    text.skip_to_line(first.line)?;
    let comments = reader.read_all(text, loader)?;

    loader.notes.add_count(NoteCode::LinesSkipped, comments, "comment line", "among the edges skipped");
    reader.oddities.note(loader);
    reader.ids.note(&mut loader.notes);
    if let Some(promised) = preamble.edges.filter(|&promised| promised != reader.rows && 2 * promised != reader.rows) {
        loader.notes.add(
            NoteCode::CountMismatch,
            format!(
                "The header promises {}, but the file has {}: is it whole?",
                counted(promised, "edge"),
                grouped(reader.rows)
            ),
        );
    }
    if options.header.is_none() {
        doubt_first_row(&sample.rows[header.titles], &header, reader.rows, loader);
    }
    if bipartite {
        let is_second: Vec<bool> = loader.builder.ids().iter().map(|id| id.starts_with(COLUMN_PREFIX)).collect();
        loader.note_two_kinds(|node| is_second[node as usize]);
    }
    Ok(())
}

/// Whether the row is `nodes edges`, with an edge count that is exact and too high to be a node.
fn is_size_line(sample: &Sample, index: usize) -> bool {
    let [first, rest @ ..] = &sample.rows[index..] else { return false };
    let Some(nodes) = parse_count(first.cell(0)) else { return false };
    let Some(edges) = parse_count(first.cell(1)) else { return false };
    let within = |row: &Row| (0..2).all(|column| parse_count(row.cell(column)).is_some_and(|id| id <= nodes));
    sample.is_whole_file
        && first.cells.len() == 2
        && edges == rest.len() as u64
        && edges > nodes.saturating_add(1)
        && rest.iter().all(within)
}

fn doubt_first_row(first: &Row, header: &Header, edges: u64, loader: &mut Loader) {
    let may_be_sizes = header.names.is_none() && edges > 100 && parse_count(first.cell(1)) == Some(edges - 1);
    let Some(why) = header.doubt.or(may_be_sizes.then_some("it could be one, though it also counts the edges")) else {
        return;
    };
    let cells = listed(first.cells.iter().take(4).map(|cell| quoted(cell)));
    let (taken_for, label) =
        if header.is_row { ("a header", "Read it as an edge") } else { ("an edge", "Read it as a header") };
    let other = ReadOptions::with(|options| options.header = Some(!header.is_row));
    let note = format!("The first row ({cells}) was read as {taken_for}, because {why}.");
    loader.notes.offer(NoteCode::FirstRow, note, label, other);
}

fn describe(table: &Table, columns: &Columns, sample: &Sample, preamble: &Preamble, loader: &mut Loader) {
    let between_blanks = matches!(sample.syntax.delimiter, Delimiter::Space | Delimiter::Tab);
    let is_from_string =
        !preamble.is_konect && table.names.is_some_and(|names| names.iter().any(|name| name == "combined_score"));
    loader.read_as(&catalog::TABLE);
    loader.format_label = match table.names {
        _ if preamble.is_konect => "KONECT edge list",
        _ if is_from_string => "STRING table",
        None if columns.has_relation && between_blanks && table.width == 3 => catalog::SIF.label,
        _ if table.width == 2 && between_blanks => "edge list",
        None if between_blanks => "edge list",
        _ => catalog::TABLE.label,
    };
    let stated = if is_from_string { Some(false) } else { preamble.directed };
    loader.direction = stated.map_or(Direction::Unstated, Direction::Stated);
    let delimiter = sample.syntax.delimiter.name();
    loader
        .notes
        .add(NoteCode::Columns, format!("Columns are separated by {delimiter}s; {}.", table.describe_roles(columns)));
    if sample.syntax.dialect.paired_words {
        loader.notes.add(NoteCode::EndsGuessed, "Each row starts with four words: read as two names of two words.");
    }
    let may_be_thousands =
        |value: &&str| value.split_once(',').is_some_and(|(whole, part)| part.len() == 3 && whole != "0");
    let weights = columns.weight.map(|column| table.values(column)).unwrap_or_default();
    let with_commas: Vec<&str> = weights.into_iter().filter(|value| value.contains(',')).collect();
    if let Some(value) =
        with_commas.first().filter(|_| columns.thousands_mark.is_none() && with_commas.iter().all(may_be_thousands))
    {
        loader.notes.add(
            NoteCode::WeightGuessed,
            format!("The comma in the weight {} was read as a decimal point.", quoted(value)),
        );
    }
}
