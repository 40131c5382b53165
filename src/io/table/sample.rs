//! The first rows of a table, from which its delimiter and its shape are worked out.

use super::fields::Delimiter;
use super::syntax::{Line, MOST_ROWS, Row, Syntax, commonest, starts_with_tag};
use super::{delimiters, habits};
use crate::Result;
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::io::text::Text;

pub struct Sample {
    pub syntax: Syntax,
    /// Without comments and empty rows.
    pub rows: Vec<Row>,
    /// Those before the first row, without their marks.
    pub comments: Vec<String>,
    pub is_whole_file: bool,
    /// Whether it opens as networkx's adjacency lists do.
    pub is_from_networkx: bool,
}

impl Sample {
    pub fn take(text: &Text, options: &ReadOptions) -> Result<Self> {
        let lines: Vec<Line> = (1..).zip(text.head_lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
        let heeds_habits = !options.follows(OldRule::WritersHabitsIgnored);
        let is_from_networkx = heeds_habits && habits::is_from_networkx(&lines);
        let hashtags = has_tags_throughout(&lines);
        let mut syntax = Syntax { hashtags, ..Syntax::PLAIN };
        let mut data = syntax.data_among(&lines, 0);
        let is_tagged = |(_, line): &Line| heeds_habits && !hashtags && !is_from_networkx && starts_with_tag(line);
        let tagged: Vec<Line> = lines.iter().copied().filter(is_tagged).take(MOST_ROWS).collect();
        // Every row may start with a tag, or all but a header.
        let telling = if data.len() < 2 && tagged.len() > 2 { &tagged } else { &data };
        if heeds_habits {
            syntax.dialect = habits::dialect_of(telling);
        }
        let leading = lines.iter().map(|(_, line)| line.trim()).take_while(|line| syntax.is_comment(line));
        let stated = leading.filter_map(|line| without_mark(line).strip_prefix("sep=")).next();
        let first_lines: Vec<&str> = telling.iter().map(|&(_, line)| line).take(300).collect();
        syntax.delimiter = match options.delimiter.as_deref().or(stated) {
            Some(name) => delimiters::named(name)?,
            None => delimiters::likeliest(&first_lines, syntax.dialect),
        };
        let mut rows = syntax.rows_of(telling);
        if heeds_habits {
            syntax.dialect.paired_words = syntax.delimiter == Delimiter::Space && habits::has_paired_words(&rows);
            if !hashtags && let Some(first) = habits::first_tag_row(&rows, &syntax.rows_of(&tagged)) {
                syntax.tag_row_width = Some(commonest(rows.iter().map(|row| row.cells.len())).0);
                data = syntax.data_among(&lines, first);
            }
            if !tagged.is_empty() || syntax.dialect.paired_words {
                rows = syntax.rows_of(&data);
            }
            if rows.get(1).is_some_and(habits::is_rule) {
                rows.remove(1);
            }
        }
        let first_line = data.first().map_or(u64::MAX, |&(number, _)| number);
        let leading = lines.iter().take_while(|&&(number, _)| number < first_line);
        let comments = leading.map(|(_, line)| without_mark(line.trim()).to_owned()).collect();
        let is_whole_file = text.head_is_whole_file() && lines.len() <= MOST_ROWS;
        Ok(Self { syntax, rows, comments, is_whole_file, is_from_networkx })
    }

    /// The commonest number of cells in a row, and the share of rows that have it.
    pub fn usual_width(&self) -> (usize, f64) {
        commonest(self.rows.iter().map(|row| row.cells.len()))
    }
}

/// Whether many lines have a name such as `#rust` after their first field.
fn has_tags_throughout(lines: &[Line]) -> bool {
    let has_tag = |(_, line): &&Line| {
        let mut later = line.split([',', ';', '\t', ' ', '|']).skip(1).map(|cell| cell.trim_start_matches('"'));
        !Syntax { hashtags: true, ..Syntax::PLAIN }.is_comment(line)
            && later.any(|cell| cell.strip_prefix('#').is_some_and(|tag| tag.starts_with(char::is_alphabetic)))
    };
    4 * lines.iter().filter(has_tag).count() > lines.len()
}

fn without_mark(comment: &str) -> &str {
    comment.trim_start_matches(['#', '%', '/', ' '])
}
