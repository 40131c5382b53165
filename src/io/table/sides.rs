//! Whether a table's two ends are different kinds of node that each have their own numbering, as users and films do.

use super::column_names::{named_ends, plain};
use super::columns::Columns;
use super::grid::Table;
use super::profile::{Kind, Pairing};
use crate::io::notes::{NoteCode, Notes};
use crate::io::options::ReadOptions;

const PEOPLE: &str = "user customer person actor author student member reviewer buyer patient director voter player \
    editor developer employee listener viewer reader worker";
const THINGS: &str = "movie film item product paper article book song track album artist group event page repo project \
    business venue place location topic tag category course club question post video game recipe company store team \
    drug disease gene word document plant pollinator site species bill board";
/// So many self-loops would not all be missing by chance.
const TELLING_LOOPS: f64 = 5.0;

/// `movie`, from `movieId` or `Movies`.
fn stem(name: &str) -> String {
    let plain = plain(name);
    let stem = ["id", "ids", "idx", "index", "no"].iter().find_map(|ending| plain.strip_suffix(ending));
    stem.unwrap_or(&plain).trim_start_matches("id").trim_end_matches('s').to_owned()
}

impl Table<'_> {
    pub fn has_two_numberings(&self, &Columns { source, target, .. }: &Columns, notes: &mut Notes) -> bool {
        let names = [source, target].map(|column| self.name_of(column).to_owned());
        let [a, b] = [source, target].map(|column| self.profile(column));
        if source == target || a.kind != Kind::Whole || b.kind != Kind::Whole || named_ends(&names).is_some() {
            return false;
        }
        let pairing = Pairing::of(a, b);
        let may_clash = pairing.sharing > 0.0 || (!self.is_whole && b.least <= a.most);
        if !may_clash || (pairing.loops == 0.0 && pairing.loops_by_chance >= TELLING_LOOPS) {
            return false;
        }
        let stems = names.each_ref().map(|name| stem(name));
        let is_in = |words: &str, stem: &String| words.split(' ').any(|word| word.trim_end_matches('s') == stem);
        let differ = !stems[0].contains(&stems[1]) && !stems[1].contains(&stems[0]);
        let things = stems.iter().filter(|stem| is_in(THINGS, stem)).count();
        let people = stems.iter().filter(|stem| is_in(PEOPLE, stem)).count();
        let are_ids = differ && people < 2 && names.iter().all(|name| plain(name).ends_with("id"));
        let both = format!("{} and {}", self.describe(source), self.describe(target));
        let other = |bipartite: bool| ReadOptions::with(|options| options.bipartite = Some(bipartite));
        if (differ && things > 0 && things + people == 2) || (are_ids && pairing.looks_unrelated()) {
            let note = format!("Assumed that {both} number different kinds of node.");
            notes.offer(NoteCode::Bipartite, note, "Read as one kind", other(false));
            return true;
        }
        let have_unlike_ranges = a.most.max(b.most) > 1.5 * a.most.min(b.most) && (self.is_whole || !a.is_sorted);
        if are_ids || (pairing.looks_unrelated() && (have_unlike_ranges || (differ && stems[0].len() > 2))) {
            let note =
                format!("A number in {both} was read as one node. If they number different kinds of node, say so.");
            notes.offer(NoteCode::Bipartite, note, "Read as two kinds", other(true));
        }
        false
    }
}
