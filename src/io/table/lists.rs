//! One node a row, followed by its neighbours: adjacency lists, and SIF with a relation in between.

use super::fields::Delimiter;
use super::grid::Table;
use super::header;
use super::rows::{NAMES_WITH_SPACES, in_dict};
use super::sample::Sample;
use super::syntax::{Row, commonest};
use crate::graph::Edge;
use crate::io::loader::Loader;
use crate::io::notes::NoteCode;
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::text::Text;
use crate::io::values::{Weight, is_number, parse_count};
use crate::io::{catalog, foreign};
use crate::{Error, Result};
use std::collections::BTreeSet;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Adjacency,
    Sif,
    /// networkx's: a node and its degree, and then a line for each neighbour.
    Multiline,
}

impl Kind {
    /// Rows of equal width are left to the edge reader, which lets the user choose columns.
    pub fn of(sample: &Sample, name: &str, asked: Option<&str>, options: &ReadOptions) -> Result<Option<Self>> {
        let is_multiline = sample.is_from_networkx && sample.rows.iter().any(|row| row.has_dict);
        let list = if is_multiline { Self::Multiline } else { Self::Adjacency };
        match asked {
            Some("adjacency") => return Ok(Some(list)),
            Some("sif") => return Ok(Some(Self::Sif)),
            Some(_) => return Ok(None),
            None if options.follows(OldRule::ListsByWidthsOnly) => return Ok(Self::by_widths(sample, name)),
            None => {}
        }
        let rows = &sample.rows;
        let is_marked = rows.iter().all(|row| row.cell(0).ends_with(':'));
        if is_multiline || is_marked {
            return Ok(Some(list));
        }
        let by_widths = Self::by_widths(sample, name);
        let has_many_targets = name.ends_with(".sif") && sample.usual_width().0 > 3;
        if by_widths == Some(Self::Sif) || has_many_targets {
            return Ok(Some(Self::Sif));
        }
        let header = header::find(sample, options);
        if sample.is_from_networkx || name.ends_with(".adjlist") {
            let is_split = sample.is_from_networkx && !has_row_for_each_node(rows, sample.is_whole_file, 1.0);
            return if is_split { Err(split_names()) } else { Ok(Some(list)) };
        }
        if header.names.is_some() && header.doubt.is_none() {
            return Ok(by_widths);
        }
        let rows = &rows[header.titles..];
        let (_, usual_share) = commonest(rows.iter().map(Row::filled));
        let is_ragged = usual_share < 0.85 && rows.len() > 2;
        if is_ragged
            && lists_nodes(rows)
            && has_row_for_each_node(rows, sample.is_whole_file, 0.7)
            && rows.iter().any(|row| row.filled() != 2 && row.filled() != 3)
        {
            return Ok(Some(list));
        }
        if (is_ragged || usual_share == 1.0) && are_hyperedges(rows, is_ragged) {
            return Err(foreign::hyperedges());
        }
        let has_split_names = |row: &Row| !row.starts_with_quote && !is_number(row.cell(0));
        let widths_in_words =
            rows.iter().map(|row| row.cells.iter().filter(|cell| Weight::parse(cell) == Weight::Words).count());
        if sample.syntax.delimiter == Delimiter::Space
            && rows.len() > 3
            && rows.iter().all(has_split_names)
            && commonest(widths_in_words).1 < 0.85
        {
            return Err(split_names());
        }
        Ok(by_widths)
    }

    fn by_widths(sample: &Sample, name: &str) -> Option<Self> {
        let rows = &sample.rows;
        let widths: BTreeSet<usize> = rows.iter().map(|row| row.filled()).collect();
        let firsts: BTreeSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
        let relations: BTreeSet<&str> = rows.iter().map(|row| row.cell(1)).filter(|cell| !cell.is_empty()).collect();
        let has_relations = !widths.contains(&2)
            && 2 * relations.len() <= rows.len()
            && relations.iter().all(|relation| !is_number(relation) && !firsts.contains(relation))
            && rows.iter().any(|row| firsts.contains(row.cell(2)));
        let all_whole =
            rows.iter().flat_map(|row| &row.cells).all(|cell| cell.is_empty() || parse_count(cell).is_some());
        let has_title = rows[0].filled() == 1 && rows[1..].iter().all(|row| row.filled() > 1);
        let is_ragged = widths.len() > 1 + usize::from(has_title);
        if is_ragged && (name.ends_with(".sif") || (has_relations && !header::by_words(sample, None).is_row)) {
            Some(Self::Sif)
        } else if name.ends_with(".adjlist") || (all_whole && widths.len() > 3 && firsts.len() == rows.len()) {
            Some(Self::Adjacency)
        } else {
            None
        }
    }
}

fn split_names() -> Error {
    Error::bad_file(format!("The lines do not split into names in one way. {NAMES_WITH_SPACES}"))
}

/// Whether no node has two rows, and this share of the neighbours have one.
fn has_row_for_each_node(rows: &[Row], is_whole_file: bool, least_share: f64) -> bool {
    let firsts: BTreeSet<&str> = rows.iter().map(|row| row.cell(0)).collect();
    let neighbours: BTreeSet<&str> =
        rows.iter().flat_map(|row| &row.cells[1..]).map(String::as_str).filter(|cell| !cell.is_empty()).collect();
    let with_rows = neighbours.intersection(&firsts).count();
    firsts.len() == rows.len() && (!is_whole_file || with_rows as f64 >= least_share * neighbours.len() as f64)
}

/// Whether the cells past the second are nodes too, rather than weights or relations.
fn lists_nodes(rows: &[Row]) -> bool {
    let cells = |columns: std::ops::Range<usize>| -> BTreeSet<&str> {
        rows.iter()
            .flat_map(|row| columns.clone().take(row.cells.len()).map(|column| row.cell(column)))
            .filter(|cell| !cell.is_empty())
            .collect()
    };
    let ends = cells(0..2);
    let later = cells(2..usize::MAX);
    let has_no_repeat = |row: &Row| {
        row.cells.iter().filter(|cell| !cell.is_empty()).map(String::as_str).collect::<BTreeSet<_>>().len()
            == row.filled()
    };
    let are_alike =
        4 * later.len() >= ends.len() && 3 * later.intersection(&ends).count() >= later.len().min(ends.len());
    let widths: BTreeSet<usize> = rows.iter().map(Row::filled).collect();
    let has_fractions = later.iter().any(|cell| is_number(cell) && parse_count(cell).is_none());
    !has_fractions
        && rows.iter().all(has_no_repeat)
        && (are_alike || widths.len() > 4 || (widths.len() > 1 && widths.last() > Some(&12)))
}

/// Three numbers are most often an edge and its weight, so they must also come in order, row after row.
fn are_hyperedges(rows: &[Row], is_ragged: bool) -> bool {
    let widest = rows.iter().map(Row::filled).max().unwrap_or(0);
    let are_numbers = rows.iter().all(|row| is_number(row.cell(0)));
    let is_in_order =
        |row: &Row| row.cells[..row.filled()].windows(2).all(|pair| parse_count(&pair[0]) < parse_count(&pair[1]));
    let is_telling = match (are_numbers, is_ragged) {
        (true, true) => widest > 4 || rows.iter().all(is_in_order),
        (true, false) => rows.len() >= 20 && rows.iter().all(is_in_order),
        (false, true) => true,
        (false, false) => {
            let table = Table::new(None, rows, widest, true);
            let share = |a: usize, b: usize| table.profile(a).share_in(table.profile(b)) > 0.0;
            share(0, 1) && share(1, 2)
        }
    };
    widest > 2 && is_telling && lists_nodes(rows)
}

pub fn read(text: &mut Text, sample: &Sample, kind: Kind, loader: &mut Loader) -> Result<()> {
    loader.read_as(if kind == Kind::Sif { &catalog::SIF } else { &catalog::ADJACENCY });
    let relation = if kind == Kind::Sif { "a relation, " } else { "" };
    let layout = format!("Each row was read as a node, {relation}then its neighbours.");
    let is_stated = loader.options.format.is_some() || kind != Kind::Adjacency || text.name.ends_with(".adjlist");
    let is_marked =
        !loader.options.follows(OldRule::ColonIsPartOfName) && sample.rows.iter().all(|row| row.cell(0).ends_with(':'));
    if is_stated || is_marked || has_row_for_each_node(&sample.rows, sample.is_whole_file, 0.7) {
        loader.notes.add(NoteCode::Layout, layout);
    } else {
        loader.notes.add(NoteCode::Misread, format!("{layout} If each row is a group, this is not its graph."));
    }
    let mut heading = None;
    let comments = sample.syntax.each_row(text, sample.rows[0].line, |fields, line, _| {
        let mut cells = fields.all(line).filter(|cell| !cell.is_empty());
        let first = cells.next().unwrap_or("");
        let node = loader.builder.node(first.strip_suffix(':').filter(|_| is_marked).unwrap_or(first))?;
        if kind == Kind::Multiline {
            if fields.len() != if fields.dict_at.is_some() { 1 } else { 2 } {
                return Err(split_names());
            }
            let Some(source) = heading.filter(|_| fields.dict_at.is_some()) else {
                heading = Some(node);
                return Ok(());
            };
            return loader
                .builder
                .edge(Edge::new(source, node).weighing(Weight::parse(in_dict(line, "weight")).number()));
        }
        for target in cells.skip(usize::from(kind == Kind::Sif)) {
            let target = loader.builder.node(if is_marked { target.trim_end_matches(',') } else { target })?;
            loader.builder.edge(Edge::new(node, target))?;
        }
        Ok(())
    })?;
    loader.notes.add_count(NoteCode::LinesSkipped, comments, "comment line", "among the edges skipped");
    Ok(())
}
