//! The sample's rows of data, as columns with or without names.

use super::column_names::column_named;
use super::profile::Profile;
use super::syntax::Row;
use crate::graph::Names;
use crate::io::values::is_number;
use crate::support::wording::{listed, quoted};
use crate::{Error, Result};
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeSet;

pub struct Table<'a> {
    pub names: Option<&'a [String]>,
    pub rows: &'a [Row],
    pub width: usize,
    /// Whether the rows are all that the file has.
    pub is_whole: bool,
    profiles: Vec<OnceCell<Profile>>,
    values: RefCell<Names>,
}

impl<'a> Table<'a> {
    pub fn new(names: Option<&'a [String]>, rows: &'a [Row], width: usize, is_whole: bool) -> Self {
        let profiles = (0..=width).map(|_| OnceCell::new()).collect();
        Self { names, rows, width, is_whole, profiles, values: RefCell::default() }
    }

    /// Any column past the last is like the next after it.
    pub fn profile(&self, column: usize) -> &Profile {
        let column = column.min(self.width);
        self.profiles[column].get_or_init(|| Profile::of(self.rows, column, &mut self.values.borrow_mut()))
    }

    pub fn name_of(&self, column: usize) -> &str {
        self.names.and_then(|names| names.get(column)).map_or("", String::as_str)
    }

    /// As an option would give the column: by its name if it has one of its own, since that outlasts a change of order.
    pub fn spelling(&self, column: usize) -> String {
        let choices = [self.name_of(column).to_owned(), (column + 1).to_string()];
        let finds_it = |choice: &String| !choice.is_empty() && self.chosen(choice) == Ok(Some(column));
        choices.into_iter().find(finds_it).unwrap_or_else(|| format!("#{}", column + 1))
    }

    pub fn describe(&self, column: usize) -> String {
        match self.names.and_then(|names| names.get(column)).filter(|name| !name.is_empty()) {
            Some(name) => quoted(name),
            None => format!("column {}", column + 1),
        }
    }

    pub fn values(&self, column: usize) -> BTreeSet<&str> {
        self.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty()).collect()
    }

    pub fn named(&self, words: &str) -> Option<usize> {
        column_named(self.names?, words)
    }

    /// Whether most of the column's cells are numbers, so that one bad cell is an error rather than a change of meaning.
    pub fn is_numeric(&self, column: usize) -> bool {
        let cells = || self.rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
        2 * cells().filter(|cell| is_number(cell)).count() > cells().count()
    }

    /// A column that the user gave by name or number. `none` is no column.
    fn chosen(&self, choice: &str) -> Result<Option<usize>> {
        let by_name =
            self.names.and_then(|names| names.iter().position(|name| name.eq_ignore_ascii_case(choice.trim())));
        let by_number = choice
            .trim()
            .trim_start_matches('#')
            .parse()
            .ok()
            .filter(|&number| {
                number >= 1 && (number <= self.width || (choice.starts_with('#') && number == self.width + 1))
            })
            .map(|number: usize| number - 1);
        match by_name.or(by_number) {
            None if choice != "none" => {
                let known = listed((0..self.width.min(20)).map(|column| self.describe(column)));
                Err(Error::bad_option(format!("The table has no column {}. It has {known}.", quoted(choice))))
            }
            column => Ok(column),
        }
    }

    /// `None` where the option is not given, and `Some(None)` where it says `none`.
    pub fn option(&self, choice: Option<&str>) -> Result<Option<Option<usize>>> {
        choice.map(|choice| self.chosen(choice)).transpose()
    }
}
