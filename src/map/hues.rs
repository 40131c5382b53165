//! A hue for each group, so that groups which share an edge look different.

use super::geometry::scrambled;
use crate::context::Context;
use crate::graph::{ABSENT, Node};
use crate::support::pace::Pace;
use crate::support::rows::Rows;
use crate::support::tally::Tally;

/// The page has a colour for each, the most distinct first.
pub const HUES: usize = 12;
const MOST_REPAIRS: u32 = 60;

/// For each group, those that it touches, and by how many edges.
type Contacts = Rows<(u32, u32)>;

/// `worn` has each node's group, or `ABSENT`. Earlier groups choose first.
pub async fn of(context: &Context, worn: &[u32], group_count: usize) -> Vec<u8> {
    let contacts = contacts(context, worn, group_count).await;
    let mut hues = first_choices(&contacts, &context.pace).await;
    repair(&mut hues, &contacts, &context.pace).await;
    hues
}

async fn contacts(context: &Context, worn: &[u32], group_count: usize) -> Contacts {
    let graph = context.graph();
    let worn_by = |node: Node| Some(worn[node as usize]).filter(|&group| group != ABSENT);
    let wearers = Rows::grouped(group_count, graph.nodes().filter_map(|node| Some((worn_by(node)?, node))));
    let mut edges_to = Tally::<u32>::new(group_count);
    let mut contacts = Rows::default();
    for (nodes, group) in wearers.iter().zip(0..) {
        for &node in nodes {
            let touched = graph.neighbours(node).iter().filter_map(|&neighbour| worn_by(neighbour));
            touched.filter(|&other| other != group).for_each(|other| edges_to.add(other, 1));
            context.pace.spend(2 * graph.degree(node) + 1).await;
        }
        contacts.push_row(edges_to.drain());
    }
    contacts
}

/// Only the groups that have a hue so far count.
fn edges_to_hues(contacts: &[(u32, u32)], hues: &[u8]) -> [u32; HUES] {
    let mut edges_to = [0; HUES];
    for &(other, edges) in contacts {
        if let Some(&hue) = hues.get(other as usize) {
            edges_to[usize::from(hue)] += edges;
        }
    }
    edges_to
}

/// Each group takes the hue that it has the fewest edges to, and of equal ones the least used.
async fn first_choices(contacts: &Contacts, pace: &Pace) -> Vec<u8> {
    let mut hues = Vec::with_capacity(contacts.len());
    let mut uses = [0; HUES];
    for touched in contacts.iter() {
        let edges_to = edges_to_hues(touched, &hues);
        let hue = (0..HUES).min_by_key(|&hue| (edges_to[hue], uses[hue])).unwrap_or(0);
        uses[hue] += 1;
        hues.push(hue as u8);
        pace.spend(touched.len() + HUES).await;
    }
    hues
}

/// A group that shares its hue with a neighbour chooses again. Of equal hues it takes any, which passes the clash on
/// until it comes to a group with a hue to spare. The first groups keep theirs, so that a page of rows has no two alike.
async fn repair(hues: &mut [u8], contacts: &Contacts, pace: &Pace) {
    for round in 0..MOST_REPAIRS {
        let mut has_clash = false;
        for (touched, group) in contacts.iter().zip(0..).skip(HUES) {
            let edges_to = edges_to_hues(touched, hues);
            if edges_to[usize::from(hues[group])] > 0 {
                let luck = |hue: usize| scrambled(scrambled(scrambled(round) ^ group as u32) ^ hue as u32);
                hues[group] = (0..HUES).min_by_key(|&hue| (edges_to[hue], luck(hue))).unwrap_or(0) as u8;
                has_clash = true;
            }
            pace.spend(touched.len() + HUES).await;
        }
        if !has_clash {
            return;
        }
    }
}
