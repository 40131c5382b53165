//! Push–relabel from any starting flow. Nodes have surplus or demand instead of arcs from a source or to a sink.

use crate::pace::Pace;
use crate::rows::{RowFiller, Rows};
use std::collections::VecDeque;

/// The height of a node that cannot reach any demand.
const STRANDED: u32 = u32::MAX;

/// A pair of opposite arcs, with what each can still carry.
#[derive(Clone, Copy)]
pub struct Pipe {
    pub from: u32,
    pub to: u32,
    pub forward: i64,
    pub backward: i64,
}

#[derive(Clone, Copy, Default)]
struct Arc {
    head: u32,
    /// Into `room`; the opposite arc is at `slot ^ 1`.
    slot: u32,
}

pub struct Preflow {
    arcs: Rows<Arc>,
    room: Vec<i64>,
    /// Negative for demand.
    surplus: Vec<i64>,
    heights: Vec<u32>,
    /// How many of each node's arcs are known to be of no use at its height.
    scanned: Vec<u32>,
    active: VecDeque<u32>,
}

impl Preflow {
    pub async fn new(surplus: Vec<i64>, pipes: impl Iterator<Item = Pipe> + Clone, pace: &Pace) -> Self {
        let (count, mut room) = (surplus.len(), Vec::new());
        let mut sizes = vec![0; count];
        pipes.clone().flat_map(|pipe| [pipe.from, pipe.to]).for_each(|end| sizes[end as usize] += 1);
        let mut arcs = RowFiller::new(&sizes);
        for pipe in pipes {
            let slot = room.len() as u32;
            arcs.push(pipe.from, Arc { head: pipe.to, slot });
            arcs.push(pipe.to, Arc { head: pipe.from, slot: slot + 1 });
            room.extend([pipe.forward, pipe.backward]);
            pace.spend(8).await;
        }
        Self {
            arcs: arcs.finish(),
            room,
            surplus,
            heights: vec![0; count],
            scanned: vec![0; count],
            active: VecDeque::new(),
        }
    }

    /// Moves as much surplus to demand as the pipes allow.
    pub async fn run(&mut self, pace: &Pace) {
        // Exact heights cost one pass, so they are renewed whenever about that much has been spent without them.
        let between_renewals = self.room.len() + 4 * self.surplus.len();
        loop {
            self.renew_heights(pace).await;
            if self.active.is_empty() {
                return;
            }
            let mut spent = 0;
            while let Some(node) = self.active.pop_front().filter(|_| spent < between_renewals) {
                let work = self.discharge(node);
                spent += work;
                pace.spend(2 * work).await;
            }
        }
    }

    /// After `run`: whether the node is in the largest source side of a minimum cut.
    pub fn is_stranded(&self, node: u32) -> bool {
        self.heights[node as usize] == STRANDED
    }

    /// What a pipe's forward arc can still carry.
    pub fn room_in(&self, pipe: usize) -> i64 {
        self.room[2 * pipe]
    }

    async fn renew_heights(&mut self, pace: &Pace) {
        let mut order: Vec<u32> =
            (0..self.surplus.len() as u32).filter(|&node| self.surplus[node as usize] < 0).collect();
        self.heights.fill(STRANDED);
        self.scanned.fill(0);
        order.iter().for_each(|&node| self.heights[node as usize] = 0);
        let mut visited = 0;
        while let Some(&node) = order.get(visited).filter(|_| order.len() < self.surplus.len()) {
            visited += 1;
            let above = self.heights[node as usize] + 1;
            for arc in &self.arcs[node] {
                if self.heights[arc.head as usize] == STRANDED && self.room[arc.slot as usize ^ 1] > 0 {
                    self.heights[arc.head as usize] = above;
                    order.push(arc.head);
                }
            }
            pace.spend(self.arcs[node].len() + 1).await;
        }
        self.active.clear();
        // The farthest first, so that surplus gathers on its way down.
        self.active.extend(order.iter().rev().filter(|&&node| self.surplus[node as usize] > 0));
    }

    /// Pushes downhill and, if surplus remains, lifts the node and queues it again. Returns the work done.
    fn discharge(&mut self, node: u32) -> usize {
        let (arcs, index) = (&self.arcs[node], node as usize);
        let (height, start) = (self.heights[index], self.scanned[index] as usize);
        for (offset, arc) in arcs.iter().enumerate().skip(start) {
            let (head, slot) = (arc.head as usize, arc.slot as usize);
            if self.heights[head] >= height || self.room[slot] == 0 {
                continue;
            }
            let amount = self.surplus[index].min(self.room[slot]);
            self.room[slot] -= amount;
            self.room[slot ^ 1] += amount;
            self.surplus[index] -= amount;
            if self.surplus[head] <= 0 && self.surplus[head] + amount > 0 {
                self.active.push_back(arc.head);
            }
            self.surplus[head] += amount;
            if self.surplus[index] == 0 {
                self.scanned[index] = offset as u32;
                return offset - start + 1;
            }
        }
        let open = arcs.iter().filter(|arc| self.room[arc.slot as usize] > 0);
        let lowest = open.map(|arc| self.heights[arc.head as usize]).min().unwrap_or(STRANDED);
        self.heights[index] = if lowest as usize >= self.surplus.len() { STRANDED } else { lowest + 1 };
        self.scanned[index] = 0;
        if self.heights[index] != STRANDED {
            self.active.push_back(node);
        }
        2 * arcs.len() - start + 1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pace::complete;
    use crate::testing::seeded;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_cut_has_the_value_of_petgraphs_maximum_flow(
            surplus in prop::collection::vec(-30i64..30, 12),
            pipes in prop::collection::vec((0u32..12, 1u32..12, 0i64..12, 0i64..12), 0..30),
        ) {
            let pipes = pipes.iter().map(|&(from, step, forward, backward)| Pipe { from, to: (from + step) % 12, forward, backward });
            let mut arcs: Vec<_> = pipes.clone().flat_map(|p| [(p.from, p.to, p.forward as u64), (p.to, p.from, p.backward as u64)]).collect();
            arcs.extend(surplus.iter().zip(0..).flat_map(|(&amount, node)| [(12, node, amount.max(0) as u64), (node, 13, (-amount).max(0) as u64)]));
            let network = petgraph::graph::DiGraph::<(), u64>::from_edges(&arcs);
            let (maximum, _) = petgraph::algo::ford_fulkerson(&network, 12.into(), 13.into());

            let pace = Pace::default();
            let mut preflow = complete(Preflow::new(surplus, pipes, &pace));
            complete(preflow.run(&pace));
            let source_side = |node: u32| node == 12 || (node < 12 && preflow.is_stranded(node));
            prop_assert_eq!(arcs.iter().filter(|arc| source_side(arc.0) && !source_side(arc.1)).map(|arc| arc.2).sum::<u64>(), maximum);
        }
    }
}
