//! A last resort for a range of sizes: any connected set of the least size allowed that is not most of the graph.
//! A search for a low conductance favours heavy nodes, and on a small graph may miss the few light sets that fit.

use crate::Result;
use crate::ball::{Ball, Reach};
use crate::graph::Node;
use crate::measure::{Score, census};
use crate::motif::Finder;
use crate::run::Run;
use crate::support::rows::Rows;

const BALL_PER_MEMBER: usize = 4;
const FEWEST_IN_THE_BALL: usize = 100;
/// The first descent is greedy growth. On a small graph the rest of the budget tries every other set.
const MOST_LOOKS: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Open,
    Inside,
    Refused,
}

/// `None` if there is no such set near the anchors, or none was found within the budget.
pub async fn fitting_set(run: &Run<'_>, size: usize) -> Result<Option<Vec<Node>>> {
    let most = FEWEST_IN_THE_BALL.max(BALL_PER_MEMBER * size);
    let reach = Reach { depth: 1, fewest: most, most };
    let ball = Ball::grow(run.context, &run.anchors, reach, |node| run.allows(node)).await;
    let mut finder = Finder::new(run.context, &run.motif);
    let mut degrees = Vec::new();
    for &node in ball.nodes.nodes() {
        degrees.push(finder.degree(node).await?);
    }
    let total = census::total_for(run.context, &run.motif, ball.nodes.nodes(), degrees.iter().sum()).await?;
    let edges = ball.edges(run.context, ball.len()).await;
    let mut sides = vec![Side::Open; ball.len()];
    sides[..run.anchors.len()].fill(Side::Inside);

    let mut decided: Vec<usize> = Vec::new();
    for _ in 0..MOST_LOOKS / (edges.items().len() + ball.len()) {
        run.context.pace.spend(edges.items().len() + ball.len()).await;
        let members = || (0..ball.len()).filter(|&place| sides[place] == Side::Inside);
        let fits = Score::new(0.0, members().map(|place| degrees[place]).sum(), total).is_local();
        if fits && members().count() >= size {
            return Ok(Some(ball.nodes_at(members().map(|place| place as u32))));
        }
        if let Some(next) = lightest_open(&sides, &edges, &degrees, run.connected).filter(|_| fits) {
            sides[next] = Side::Inside;
            decided.push(next);
            continue;
        }
        // Back to the latest node that was taken, to try without it.
        while let Some(refused) = decided.pop_if(|place| sides[*place] == Side::Refused) {
            sides[refused] = Side::Open;
        }
        let Some(&latest) = decided.last() else { break };
        sides[latest] = Side::Refused;
    }
    Ok(None)
}

fn lightest_open(sides: &[Side], edges: &Rows<u32>, degrees: &[f64], connected: bool) -> Option<usize> {
    let touches = |place: usize| edges[place as u32].iter().any(|&other| sides[other as usize] == Side::Inside);
    let open = (0..sides.len()).filter(|&place| sides[place] == Side::Open && (!connected || touches(place)));
    open.min_by_key(|&place| degrees[place].to_bits())
}
