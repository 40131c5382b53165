//! Zip archives, of which Excel's workbooks and SciPy's sparse matrices are kinds.

use super::entries::{self, Entry};
use super::streams::{Source, read_whole, too_large};
use super::walk::{Descend, Inside, LARGEST_ARRAYS, Walk};
use crate::{Error, Result};
use zip::ZipArchive;
use zip::result::ZipError;

fn damaged(error: ZipError) -> Error {
    Error::bad_file(format!("The zip archive cannot be read ({error})."))
}

pub fn open_zip(walk: &mut Walk, source: &mut dyn Source, descend: &mut Descend) -> Result<()> {
    let mut archive = ZipArchive::new(source).map_err(damaged)?;
    let has = |name: &str| archive.index_for_name(name).is_some();
    if has("xl/workbook.xml") {
        return descend(walk, Inside::Workbook(archive.into_inner()));
    }
    if has("content.xml") || has("[Content_Types].xml") {
        return Err(Error::bad_file("The file is an office document, but not .xlsx. Save it as .xlsx or CSV."));
    }
    let is_sparse_matrix = has("format.npy") && has("shape.npy");
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        let entry = Entry { index, name: String::from_utf8_lossy(file.name_raw()).into_owned(), size: file.size() };
        if file.is_file() && !entry.is_hidden() {
            entries.push(entry);
        }
    }
    if is_sparse_matrix {
        let mut arrays = Vec::new();
        let mut room = LARGEST_ARRAYS.min(walk.most_bytes);
        for Entry { index, name, .. } in entries {
            let bytes = read_whole(&mut archive.by_index(index).map_err(damaged)?, room, "The rest of a matrix")?;
            room -= bytes.len() as u64;
            arrays.push((name, bytes));
        }
        return descend(walk, Inside::Arrays(arrays));
    }
    let chosen = entries::choose(&entries, walk.options)?;
    if chosen.size > walk.most_bytes {
        return Err(too_large(walk.most_bytes));
    }
    entries::note_choice(&entries, chosen, walk.options, &mut walk.wrapping);
    let mut file = archive.by_index(chosen.index).map_err(damaged)?;
    descend(walk, Inside::Stream(&mut file, &chosen.name.to_ascii_lowercase()))
}
