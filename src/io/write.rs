//! Writes a graph, or a part of it, as GraphML or GEXF with one true-or-false column for each cluster.

use crate::graph::{Attribute, Graph, Node, NodeSet, tie};
use std::io::{Result, Write};

pub struct Export<'a> {
    pub graph: &'a Graph,
    pub nodes: &'a NodeSet,
    /// Written after the graph's own attributes.
    pub further: &'a [Attribute],
    pub clusters: &'a [(String, NodeSet)],
    /// How the clusters were found.
    pub description: Option<&'a str>,
    pub position_of: &'a dyn Fn(Node) -> Option<[f32; 2]>,
}

/// XML 1.0 cannot hold most control characters, even escaped.
fn escaped(text: &str) -> String {
    let allowed = |next: char| if next.is_control() || matches!(next, '\u{fffe}' | '\u{ffff}') { ' ' } else { next };
    quick_xml::escape::escape(text.chars().map(allowed).collect::<String>()).into_owned()
}

impl Export<'_> {
    fn attributes(&self) -> impl Iterator<Item = &Attribute> {
        self.graph.data.attributes.iter().chain(self.further)
    }

    /// Each column's name, made distinct, and its type in both formats.
    fn columns(&self) -> Vec<(String, &'static str)> {
        let is_number =
            |value: &str| value.parse::<f64>().is_ok_and(|number| number.is_finite() && number.to_string() == value);
        let attributes = self.attributes().map(|attribute| {
            (&attribute.name, if attribute.values().iter().all(is_number) { "double" } else { "string" })
        });
        let mut columns: Vec<(String, &str)> = Vec::new();
        for (name, kind) in attributes.chain(self.clusters.iter().map(|(name, _)| (name, "boolean"))) {
            let mut name = escaped(name);
            while ["id", "label", "x", "y"].contains(&name.to_ascii_lowercase().as_str())
                || columns.iter().any(|(taken, _)| *taken == name)
            {
                name.push('_');
            }
            columns.push((name, kind));
        }
        columns
    }

    /// `(column, value)`.
    fn values(&self, node: Node) -> impl Iterator<Item = (usize, String)> {
        let attributes = self.attributes().map(move |attribute| attribute.get(node).map(escaped));
        let memberships = self.clusters.iter().map(move |(_, members)| Some(members.contains(node).to_string()));
        attributes.chain(memberships).enumerate().filter_map(|(column, value)| Some((column, value?)))
    }

    /// Source, target and signed weight.
    fn edges(&self) -> impl Iterator<Item = (String, String, Option<f32>)> {
        let graph = self.graph;
        let arcs = self.nodes.nodes().iter().flat_map(move |&a| graph.tied(a).map(move |(b, flags)| (a, b, flags)));
        let listed = arcs.filter(move |&(a, b, flags)| {
            self.nodes.contains(b) && if graph.is_directed() { flags & tie::OUT != 0 } else { a < b }
        });
        listed.map(move |(a, b, flags)| {
            let size = graph.arc_weight(a, b).or(graph.is_signed().then_some(1.0));
            let weight = size.map(|size| if graph.is_negative(flags, tie::OUT) { -size } else { size });
            (escaped(graph.id(a)), escaped(graph.id(b)), weight)
        })
    }

    fn direction(&self) -> &'static str {
        if self.graph.is_directed() { "directed" } else { "undirected" }
    }

    pub fn graphml(&self, out: &mut dyn Write) -> Result<()> {
        writeln!(
            out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">"
        )?;
        let fixed = [
            ("label", "node", "string"),
            ("x", "node", "double"),
            ("y", "node", "double"),
            ("weight", "edge", "double"),
        ];
        for (name, domain, kind) in fixed {
            writeln!(out, r#"  <key id="{name}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#)?;
        }
        for (column, (name, kind)) in self.columns().iter().enumerate() {
            writeln!(out, r#"  <key id="d{column}" for="node" attr.name="{name}" attr.type="{kind}"/>"#)?;
        }
        writeln!(out, r#"  <graph edgedefault="{}">"#, self.direction())?;
        if let Some(description) = self.description {
            writeln!(out, "    <desc>{}</desc>", escaped(description))?;
        }
        for &node in self.nodes.nodes() {
            write!(
                out,
                r#"    <node id="{}"><data key="label">{}</data>"#,
                escaped(self.graph.id(node)),
                escaped(self.graph.label(node))
            )?;
            if let Some([x, y]) = (self.position_of)(node) {
                write!(out, r#"<data key="x">{x}</data><data key="y">{y}</data>"#)?;
            }
            self.values(node).try_for_each(|(column, value)| write!(out, r#"<data key="d{column}">{value}</data>"#))?;
            writeln!(out, "</node>")?;
        }
        for (source, target, weight) in self.edges() {
            let weight = weight.map_or(String::new(), |weight| format!(r#"<data key="weight">{weight}</data>"#));
            writeln!(out, r#"    <edge source="{source}" target="{target}">{weight}</edge>"#)?;
        }
        writeln!(out, "  </graph>\n</graphml>")
    }

    pub fn gexf(&self, out: &mut dyn Write) -> Result<()> {
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(
            out,
            r#"<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">"#
        )?;
        if let Some(description) = self.description {
            writeln!(out, "  <meta><description>{}</description></meta>", escaped(description))?;
        }
        writeln!(
            out,
            "  <graph mode=\"static\" defaultedgetype=\"{}\">\n    <attributes class=\"node\">",
            self.direction()
        )?;
        for (column, (name, kind)) in self.columns().iter().enumerate() {
            writeln!(out, r#"      <attribute id="{column}" title="{name}" type="{kind}"/>"#)?;
        }
        writeln!(out, "    </attributes>\n    <nodes>")?;
        for &node in self.nodes.nodes() {
            write!(
                out,
                r#"      <node id="{}" label="{}"><attvalues>"#,
                escaped(self.graph.id(node)),
                escaped(self.graph.label(node))
            )?;
            self.values(node)
                .try_for_each(|(column, value)| write!(out, r#"<attvalue for="{column}" value="{value}"/>"#))?;
            let position = (self.position_of)(node)
                .map_or(String::new(), |[x, y]| format!(r#"<viz:position x="{x}" y="{y}" z="0"/>"#));
            writeln!(out, "</attvalues>{position}</node>")?;
        }
        writeln!(out, "    </nodes>\n    <edges>")?;
        for (number, (source, target, weight)) in self.edges().enumerate() {
            let weight = weight.map_or(String::new(), |weight| format!(r#" weight="{weight}""#));
            writeln!(out, r#"      <edge id="{number}" source="{source}" target="{target}"{weight}/>"#)?;
        }
        writeln!(out, "    </edges>\n  </graph>\n</gexf>")
    }
}
