//! The table of requests. A new one is a row here: its Rust and TypeScript types follow from that.

use super::files::Files;
use super::job::Job;
use super::messages::{Catalog, EdgeList, MapPainting, ReadingTables, coordinates, lists};
use super::service::Service;
use super::table::requests;
use crate::engine::{
    Comparison, Explanation, ExportFormat, Found, GroupRow, Groups, GroupsOutline, MapNode, MapState, NamedCluster,
    NodeName, Recording, Scored, SizeProfile, Summary, Worn,
};
use crate::engine::{NodeColumn, SetFacts};
use crate::io::{IndexedSet, IndexedSets, Note};
use crate::map::{MapView, Point, Scheme};
use crate::measure::{BestMatch, Enrichment};
use crate::motif::{Motif, Shape};
use crate::query::Measure;
use crate::support::bulk::{F32s, F64s, Nodes, U32s};
use crate::support::lean::full_only;
use crate::view::{Drawing, StoryStep};
use crate::{Answer, Certificate, Cluster, Query, ReadOptions, Result};

requests! {
    at_once |service, files| {
        /// The methods with their settings, and the built-in motifs.
        Catalog {} -> Catalog = Ok(Catalog::ALL);
        /// The reading options and the formats.
        ReadingTables {} -> ReadingTables where full_only = Ok(ReadingTables::ALL);
        /// A motif's nodes and edges.
        Shape { motif: String } -> Shape = Motif::parse(&motif).map(|motif| motif.pattern.shape());

        /// Reads the graph in the input file.
        Open { options: ReadOptions } -> Summary = service.open(files, &options);
        /// Makes the graph from edges in memory.
        Build { edges: EdgeList } -> Summary where full_only = service.build(&edges);
        /// Adds the input file's labels, attributes or known communities. No job may be under way.
        Annotate { options: ReadOptions } -> Vec<Note> = service.annotate(files, &options);
        /// Whether the input file lists communities of the open graph, one a line.
        ListsCommunities { options: ReadOptions } -> bool where full_only = service.lists_communities(files, &options);
        /// The named sets of nodes in the input file: annotations, or another tool's clusters.
        ReadSets { options: ReadOptions } -> IndexedSets where full_only = service.read_sets(files, &options);
        /// Writes out the Excel workbook that the input file is or holds, if there is one.
        Workbook {} -> bool where full_only = Service::copy_workbook(files);
        /// Writes out `nodes`, or else the whole graph, with a column for each cluster.
        ExportGraph {
            format: ExportFormat,
            #[serde(default)] nodes: Option<Nodes>,
            clusters: Vec<NamedCluster>,
            #[serde(default)] columns: Vec<NodeColumn>,
            #[serde(default)] description: Option<String>,
        } -> () where full_only = service.export(format, nodes, clusters, columns, description.as_deref(), files);
        /// What the graph is, and how it was read.
        Summary {} -> Summary = service.summary();
    }

    paced |engine| {
        // Nodes.

        /// The best matches for part of a name.
        Search { text: String, count: usize } -> U32s = Ok(U32s(engine.search(&text, count).await));
        /// By id, or else by label.
        Resolve { names: Vec<String> } -> U32s = engine.resolve(&names).await.map(U32s);
        /// The places in the list of the names that no one node has.
        UnknownAmong { names: Vec<String> } -> U32s = Ok(U32s(engine.unknown_among(&names).await));
        /// The nodes' ids, labels and degrees.
        Names { nodes: Nodes } -> Vec<NodeName> = engine.names(&nodes.0);
        /// Empty where a node has no value.
        Values { attribute: String, nodes: Nodes } -> Vec<String> = engine.values(&attribute, &nodes.0);
        /// Whether an attribute is coloured on a scale or by category, among `nodes` or else in the whole graph.
        ColourScheme { attribute: String, #[serde(default)] nodes: Option<Nodes> }
            -> Option<Scheme> = engine.colour_scheme(&attribute, nodes.as_ref().map(|nodes| &nodes.0[..]));

        // Finding and scoring.

        /// The answer alone.
        Answer { query: Query } -> Answer = engine.answer(&query).await;
        /// The answer, with what is needed to show it. `records` traces it now. `onlyTry` repeats one try.
        Cluster { query: Query, #[serde(default)] records: bool, #[serde(default)] only_try: Option<usize> }
            -> Found = engine.find(&query, records, only_try).await;
        /// All the graph's groups, or those that the query's seeds fall into.
        Groups { query: Query } -> Groups where full_only = engine.groups_for(&query).await;
        /// The terms of a set's score.
        Score { members: Nodes, measure: Measure } -> Scored = engine.rate(&members.0, &measure).await;
        /// The exact score of a set of ids or labels.
        ScoreNamed { names: Vec<String>, measure: Measure }
            -> Cluster where full_only = engine.score_named(&names, &measure).await;
        /// The nodes' motif degrees, added up.
        MotifDegree { nodes: Nodes, measure: Measure } -> f64 = engine.motif_degree(&measure, &nodes.0).await;
        /// The whole graph's instances.
        CountMotifs { motif: String } -> u64 = engine.count(&motif).await;
        /// What the whole graph's instances weigh.
        WeighAll { measure: Measure } -> f64 = engine.weigh_all(&measure).await;
        /// Forgets what earlier requests computed.
        Forget {} -> () = { engine.forget(); Ok(()) };

        // Groups that stay here. Each request names them by the query of `groups`, and a group by its place among them.

        /// Finds them, and says how many there are.
        HoldGroups { query: Query } -> GroupsOutline where full_only = engine.outline_of_groups(&query).await;
        /// What a list of groups says of some of them.
        GroupRows { query: Query, groups: U32s }
            -> Vec<GroupRow> where full_only = engine.group_rows(&query, &groups.0).await;
        /// One group's members, its seed first.
        GroupMembers { query: Query, group: u32 } -> U32s where full_only = engine.group_members(&query, group).await;
        /// The group whose colour each node wears.
        GroupsWorn { query: Query, nodes: Nodes } -> Worn where full_only = engine.worn_by(&query, &nodes.0).await;

        // Drawing a run.

        /// The nodes that best show these clusters and the run that led to them.
        Select { seeds: Nodes, clusters: Vec<Nodes>, #[serde(default)] recording: Option<Recording> }
            -> U32s = engine.select(&seeds.0, &lists(clusters), recording.as_ref()).await.map(U32s);
        /// The drawn nodes, and then some more neighbours of `node`.
        Expand { drawn: Nodes, node: u32 } -> U32s = engine.expand(&drawn.0, node).map(U32s);
        /// The edges and motifs among `nodes`.
        Draw { nodes: Nodes, measure: Measure, members: Nodes, #[serde(default)] recording: Option<Recording> }
            -> Drawing = engine.draw(&nodes.0, &measure, &members.0, recording.as_ref()).await;
        /// The run's steps, with nodes named by their place among the drawn ones.
        Story { recording: Recording, drawn: Nodes } -> Vec<StoryStep> = engine.story(&recording, &drawn.0).await;

        // Explaining and comparing.

        /// How the members compare with the best set in the query's ball.
        Certify { query: Query, members: Nodes }
            -> Option<Certificate> where full_only = engine.certificate_of(&query, &members.0).await;
        /// The seeds' cluster at every size.
        Profile { query: Query, members: Nodes }
            -> SizeProfile where full_only = engine.profile(&query, &members.0).await;
        /// How firmly each member belongs, who nearly does, and what the set is made of.
        Explain { members: Nodes, measure: Measure }
            -> Explanation where full_only = engine.explanation_of(&members.0, &measure).await;
        /// Clusters against each other, and each against its own known communities.
        Compare { clusters: Vec<Nodes>, truths: Vec<Vec<Nodes>>, measure: Measure }
            -> Comparison where full_only =
                engine.compare(&lists(clusters), &Vec::from_iter(truths.into_iter().map(lists)), &measure).await;
        /// Against the known community of a seed that the members match best.
        F1 { members: Vec<String>, seeds: Vec<String>, #[serde(default)] attribute: Option<String> }
            -> Option<f64> where full_only = engine.f1(&members, &seeds, attribute.as_deref()).await;
        /// For each node, what its changing side alone would do to the cut.
        CutChanges { members: Nodes, nodes: Nodes, measure: Measure }
            -> F64s where full_only = engine.cut_changes(&members.0, &nodes.0, &measure).await.map(F64s);
        /// The known communities that hold the node.
        CommunitiesOf { node: u32, #[serde(default)] attribute: Option<String> } -> Vec<U32s> where full_only =
            engine.communities_of(node, attribute.as_deref()).map(|sets| sets.into_iter().map(U32s).collect());

        // Reporting on many sets at once.

        /// One set for each value of an attribute.
        SetsOfColumn { attribute: String } -> Vec<IndexedSet> where full_only = engine.sets_of_column(&attribute);
        /// The members of some of the groups that the query names.
        MembersOfGroups { query: Query, groups: U32s }
            -> Vec<U32s> where full_only = engine.members_of_groups(&query, &groups.0).await;
        /// Each set's score, and its members from the most central, with how firmly they belong.
        DescribeSets { sets: Vec<Nodes>, measure: Measure }
            -> Vec<SetFacts> where full_only = engine.describe_sets(&lists(sets), &measure).await;
        /// For each set, the annotations that it is enriched for at this false discovery rate.
        Enrich { sets: Vec<Nodes>, annotations: Vec<Nodes>, fdr: f64 }
            -> Vec<Vec<Enrichment>> where full_only = engine.enrich_sets(&lists(sets), &lists(annotations), fdr).await;
        /// For each set, the one of the others that is most like it.
        MatchSets { sets: Vec<Nodes>, others: Vec<Nodes> }
            -> Vec<Option<BestMatch>> where full_only = engine.match_sets(&lists(sets), &lists(others)).await;

        // The map. Positions are x and y in turn.

        /// With `drafts`, the map can be painted while it settles.
        LayOutMap { drafts: bool } -> () where full_only = engine.lay_out_map(drafts).await;
        /// Nothing before the first draft.
        MapState {} -> Option<MapState> where full_only = Ok(engine.map_state());
        /// One view of the map as a bitmap, in the colours of these groups if they are held.
        PaintMap { view: MapView, #[serde(default)] groups: Option<Query> }
            -> MapPainting where full_only = engine.paint_map(&view, groups.as_ref()).await.map(Into::into);
        /// Where the nodes lie on the map.
        MapPositions { nodes: Nodes } -> F32s where full_only = engine.map_positions(&nodes.0).await.map(coordinates);
        /// Every node's position as files have it, or NaN.
        ExportedPositions {} -> F32s where full_only = Ok(engine.exported_positions());
        /// Where these nodes would lie if there were no others.
        Arrange { nodes: Nodes } -> F32s where full_only = engine.arrange(&nodes.0).await.map(coordinates);
        /// The node nearest to a point, within reach.
        MapNodeAt { point: [f32; 2], reach: f32, #[serde(default)] attribute: Option<String> }
            -> Option<MapNode> where full_only = Ok(engine.map_node_at(at(point), reach, attribute.as_deref()));
        /// The next node from a point in a direction.
        MapNodeTowards { point: [f32; 2], direction: [f32; 2], #[serde(default)] attribute: Option<String> }
            -> Option<MapNode> where full_only =
                Ok(engine.map_node_towards(at(point), at(direction), attribute.as_deref()));
    }
}

impl Service {
    /// The job that gives this request's reply, or its error.
    pub fn start(&mut self, request: Request, files: Files) -> Job<Reply> {
        request.start(self, files).unwrap_or_else(|error| Job::finished(Err(error)))
    }
}

fn at([x, y]: [f32; 2]) -> Point {
    Point { x, y }
}
