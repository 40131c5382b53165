//! Which file of an archive is the graph.

use super::walk::Wrapping;
use crate::io::catalog::{FORMATS, Reader};
use crate::io::notes::NoteCode;
use crate::io::old_rules::OldRule;
use crate::io::options::ReadOptions;
use crate::support::wording::{listed, quoted};
use crate::{Error, Result};

pub struct Entry {
    /// In the archive.
    pub index: usize,
    pub name: String,
    pub size: u64,
}

/// How likely a file is to be the graph, going by its name.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeliness {
    AboutTheData,
    Unknown,
    Suggestive,
    Telling,
}

impl Entry {
    pub fn is_hidden(&self) -> bool {
        self.name.split('/').any(|part| part == "__MACOSX" || (part.starts_with('.') && part.len() > 2))
    }

    fn is_called(&self, asked: &str) -> bool {
        self.name == asked || self.name.ends_with(&format!("/{asked}"))
    }

    /// Whether it can be read without waiting to see the others.
    pub fn is_surely_wanted(&self, options: &ReadOptions) -> bool {
        match &options.entry {
            Some(asked) => self.is_called(asked),
            None => self.likeliness(options) == Likeliness::Telling,
        }
    }

    fn likeliness(&self, options: &ReadOptions) -> Likeliness {
        let name = self.name.to_ascii_lowercase();
        let file = name.rsplit('/').next().unwrap_or(&name).trim_end_matches(".gz");
        let unheeded: &[Reader] = if options.follows(OldRule::FewerEndingsTell) {
            &[Reader::Dimacs, Reader::Gdf, Reader::Ucinet]
        } else {
            &[]
        };
        let mut formats = FORMATS.iter().filter(|format| !unheeded.contains(&format.reader));
        if ["readme", "licen", ".html", ".pdf", ".md", ".png", ".jpg"].iter().any(|word| file.contains(word)) {
            Likeliness::AboutTheData
        } else if formats.any(|format| format.is_told_by(file)) || file.starts_with("out.") {
            Likeliness::Telling
        } else if file.contains("edge") || file.contains("link") {
            Likeliness::Suggestive
        } else {
            Likeliness::Unknown
        }
    }
}

fn names_of(entries: &[Entry]) -> String {
    listed(entries.iter().take(12).map(|entry| quoted(&entry.name)))
}

/// The one asked for, or else the likeliest, or else the largest.
pub fn choose<'a>(entries: &'a [Entry], options: &ReadOptions) -> Result<&'a Entry> {
    let asked = options.entry.as_deref().filter(|_| entries.len() > 1);
    let fitting = entries.iter().filter(|entry| asked.is_none_or(|asked| entry.is_called(asked)));
    fitting.max_by_key(|entry| (entry.likeliness(options), entry.size)).ok_or_else(|| match asked {
        Some(asked) => {
            Error::bad_option(format!("The archive has no {}. It holds {}.", quoted(asked), names_of(entries)))
        }
        None => Error::bad_file("The archive is empty."),
    })
}

pub fn note_choice(entries: &[Entry], chosen: &Entry, options: &ReadOptions, wrapping: &mut Wrapping) {
    if entries.len() == 1 {
        return;
    }
    wrapping.entry = Some(chosen.name.clone());
    let note = format!("The archive holds {}: read {}.", names_of(entries), quoted(&chosen.name));
    let is_rival = |other: &&Entry| {
        options.entry.is_none()
            && other.index != chosen.index
            && other.likeliness(options) == chosen.likeliness(options)
    };
    match entries.iter().filter(is_rival).max_by_key(|other| other.size) {
        Some(rival) => {
            let other = ReadOptions::with(|options| options.entry = Some(rival.name.clone()));
            wrapping.notes.offer(NoteCode::PartChosen, note, &format!("Read {}", quoted(&rival.name)), other);
        }
        None => wrapping.notes.remark(NoteCode::PartChosen, note),
    }
}
