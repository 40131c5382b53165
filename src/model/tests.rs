use super::*;
use crate::Graph;
use crate::ball::{Ball, Reach};
use crate::context::Context;
use crate::measure::census;
use crate::motif::Motif;
use crate::partition::{Hypergraph, Network, WeightedGraph};
use crate::search::{Candidate, Judge};
use crate::support::pace::complete;
use crate::testing::*;
use proptest::prelude::*;

/// Scores every subset of the ball's first `size` nodes on the model and by brute force on the graph.
fn model_scores_like_the_graph<N: FromSurvey>(context: &Context, motif: &str, size: usize) {
    let motif = Motif::parse(motif).unwrap();
    let instances = all_instances(context.graph(), &motif);
    let mut ball = complete(Ball::grow(context, &[0], Reach { depth: 2, fewest: 0, most: 9 }, |_| true));
    let survey = complete(Survey::take(
        context,
        &motif,
        &mut ball,
        Allowance { centre: 1, most: 100_000 },
        N::NET == "hyperedge",
    ))
    .unwrap();
    let size = size.min(ball.len());
    let total = complete(census::total_for(context, &motif, &[0], survey.volume(size))).unwrap();
    let model = complete(Model::<N>::build(&survey, size, 1, total, &context.pace));
    let mut candidate = Candidate::empty(&model);
    for subset in 1u32..1 << size {
        candidate.flip(subset.trailing_zeros());
        let members = ball.nodes_at(candidate.split.members());
        let (cut, volume, _) = naive_score(&instances, &members);
        let mut model_cut = 0;
        model.level.network.for_each_net(|endpoints, weight| {
            model_cut += u64::from(weight)
                * u64::from(
                    endpoints.iter().any(|&endpoint| candidate.holds(endpoint) != candidate.holds(endpoints[0])),
                );
        });
        assert_eq!((model_cut as f64, candidate.volume as f64), (cut * model.scale as f64, volume));
        assert_eq!(candidate.score().conductance(), naive_conductance(&instances, &members));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn theorems_1_and_2_the_hypergraph_model_gives_the_motif_cut_and_conductance(seed: u32, size in 1usize..8) {
        let context = Context::new(random_graph(seed, 13, 0.35, false));
        for motif in ["edge", "triangle", "wedge", "cycle4", "star4"] {
            model_scores_like_the_graph::<Hypergraph>(&context, motif, size);
        }
    }

    #[test]
    fn theorem_4_the_graph_model_gives_the_conductance_of_motifs_up_to_three_nodes(seed: u32, size in 1usize..8) {
        let context = Context::new(random_graph(seed, 13, 0.25, true));
        for motif in ["edge", "triangle", "wedge", "m5", "m9"] {
            model_scores_like_the_graph::<WeightedGraph>(&context, motif, size);
        }
    }
}

fn path(nodes: u32) -> Context {
    Context::new(Graph::from_edges((1..nodes).map(|node| (node - 1, node))).unwrap())
}

#[test]
fn a_ball_grows_past_its_depth_until_it_has_enough_nodes() {
    let context = path(300);
    let ball = complete(Ball::grow(&context, &[150], Reach { depth: 3, fewest: 100, most: 1000 }, |_| true));
    assert_eq!([ball.size_at(1), ball.size_at(3), ball.len(), ball.depth_of(ball.len())], [3, 7, 101, 50]);
    assert!(!ball.truncated && !ball.is_whole_component(&context));
}

#[test]
fn a_ball_stops_at_its_bound_or_where_the_graph_ends() {
    let context = path(30);
    assert!(
        complete(Ball::grow(&context, &[0], Reach { depth: 3, fewest: 100, most: 1000 }, |_| true))
            .is_whole_component(&context)
    );
    let bounded = complete(Ball::grow(&context, &[15], Reach { depth: 3, fewest: 100, most: 6 }, |_| true));
    assert!(bounded.truncated && bounded.len() == 6);
}

#[test]
fn parallel_nets_through_t_are_merged() {
    let context = Context::new(Graph::from_edges([(0, 1), (0, 2), (1, 2), (0, 3), (1, 3), (2, 3)]).unwrap());
    let mut ball = Ball::of(context.sets.of(&[0, 1]));
    let survey =
        complete(Survey::take(&context, &Motif::triangle(), &mut ball, Allowance { centre: 1, most: 100 }, true))
            .unwrap();
    let mut nets = Vec::new();
    complete(Hypergraph::from_survey(&survey, 2, &context.pace))
        .for_each_net(|endpoints, weight| nets.push((endpoints.to_vec(), weight)));
    nets.sort();
    assert_eq!(nets, [(vec![0, 1, 2], 2), (vec![0, 2], 1), (vec![1, 2], 1)]);
}
