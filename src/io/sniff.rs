//! Recognises a format from the start of the text.

use super::catalog::{self, Format};
use super::old_rules::OldRule;
use super::options::ReadOptions;
use super::text::Text;
use super::{foreign, metis};
use crate::Result;

/// Where formats share a reader, that reader tells them apart.
pub fn format(text: &Text, options: &ReadOptions) -> Result<&'static Format> {
    if let Some(asked) = &options.format {
        return Format::named(asked);
    }
    let head = text.head().trim_start().to_ascii_lowercase();
    let starts = |words: &[&str]| words.iter().any(|word| head.starts_with(word));
    let opens_json = |rest: &str| rest.trim_start().starts_with(['"', '{', '[', '}', ']']) || rest.trim().is_empty();
    Ok(if starts(&["<?xml", "<!--", "<!doctype", "<graphml", "<gexf", "<html", "<svg xmlns", "<graph "]) {
        &catalog::GRAPHML
    } else if head.strip_prefix(['{', '[']).is_some_and(opens_json) {
        &catalog::JSON
    } else if head.starts_with('%') && head.trim_start_matches(['%', ' ']).starts_with("matrixmarket") {
        &catalog::MATRIX_MARKET
    } else if is_pajek(&head) {
        &catalog::PAJEK
    } else if is_dot(&head) {
        &catalog::DOT
    } else if is_gml(&head) {
        &catalog::GML
    } else {
        return among_rows(text, &head, options);
    })
}

/// For a text of rows, which is a table if it is nothing else.
fn among_rows(text: &Text, head: &str, options: &ReadOptions) -> Result<&'static Format> {
    if !options.follows(OldRule::UnknownTextIsTable) {
        if head.starts_with("nodedef>") || head.starts_with("edgedef>") {
            return Ok(&catalog::GDF);
        } else if is_dimacs(head) {
            return Ok(&catalog::DIMACS);
        } else if is_dl(head) {
            return Ok(&catalog::UCINET_DL);
        }
        foreign::refuse_text(text)?;
    }
    let is_from_networkx = head.contains("\n# gmt ") && !options.follows(OldRule::WritersHabitsIgnored);
    let is_metis =
        options.source.is_none() && options.header.is_none() && !is_from_networkx && metis::is_likely(text, options);
    Ok(if is_metis { &catalog::METIS } else { &catalog::TABLE })
}

/// After any comments, `p`, the problem's name, and the numbers of nodes and edges.
fn is_dimacs(head: &str) -> bool {
    let is_comment = |line: &str| line.trim().is_empty() || line.starts_with(['c', '%', '#']);
    let words: Vec<&str> = head.lines().find(|line| !is_comment(line)).unwrap_or("").split_whitespace().collect();
    let is_count = |word: &&str| word.bytes().all(|byte| byte.is_ascii_digit());
    matches!(&words[..], ["p", problem, counts @ ..] if !is_count(problem) && counts.len() >= 2 && counts.iter().all(is_count))
}

fn is_dl(head: &str) -> bool {
    let mut words = head.split([' ', '\t', '\n', ',', '=']).filter(|word| !word.is_empty());
    words.next() == Some("dl")
        && words.next().is_some_and(|word| ["n", "nr", "nc", "nm", "format"].contains(&word))
        && head.lines().any(|line| line.contains("data:") || line.trim() == "data")
}

fn is_pajek(head: &str) -> bool {
    let lines = head.lines().map(str::trim_start).filter(|line| !line.is_empty() && !line.starts_with(['%', '#']));
    lines.take(5).any(|line| line.starts_with("*vertices") || line.starts_with("*network"))
}

fn is_dot(head: &str) -> bool {
    const COMMENTS: [(&str, &str); 3] = [("/*", "*/"), ("//", "\n"), ("#", "\n")];
    let mut rest = head;
    while let Some((_, end)) = COMMENTS.iter().find(|(start, _)| rest.starts_with(start)) {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    let rest = rest.strip_prefix("strict").unwrap_or(rest).trim_start();
    let Some(after) = rest.strip_prefix("di").unwrap_or(rest).strip_prefix("graph") else { return false };
    after.split_once('{').map(|(name, _)| name.trim()).is_some_and(|name| {
        (name.starts_with('"') && name.ends_with('"'))
            || name.starts_with('/')
            || !name.contains([' ', '\t', '\n', ','])
    })
}

fn is_gml(head: &str) -> bool {
    head.match_indices("graph").take(50).any(|(at, word)| {
        let begins_word = at == 0 || head[..at].ends_with(char::is_whitespace);
        let in_comment = head[..at].rsplit('\n').next().is_some_and(|line| line.trim_start().starts_with(['#', '%']));
        begins_word && !in_comment && at < 4_000 && head[at + word.len()..].trim_start().starts_with('[')
    })
}
