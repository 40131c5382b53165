//! Loading a graph, and asking about its nodes.

use super::Core;
use super::convert::{Thrown, checked, from_js, to_js};
use super::job::Job;
use super::source::{ByteSource, open};
use crate::graph::{Graph, Node};
use crate::view::selection::fits_whole;
use crate::{Engine, Error, Report, read_graph};
use js_sys::Function;
use serde::Serialize;
use std::rc::Rc;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    nodes: usize,
    edges: usize,
    directed: bool,
    signed: bool,
    weighted: bool,
    report: Report,
    attributes: Vec<String>,
    communities: usize,
    drawn_whole: bool,
}

#[derive(Serialize, Tsify)]
pub struct NodeName {
    index: u32,
    id: String,
    label: String,
    degree: usize,
}

pub fn names_of(graph: &Graph, nodes: &[Node]) -> Vec<NodeName> {
    let name = |&index: &Node| NodeName {
        index,
        id: graph.id(index).to_owned(),
        label: graph.label(index).to_owned(),
        degree: graph.degree(index),
    };
    nodes.iter().map(name).collect()
}

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: ByteSource,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(fraction: number) => void")] on_progress: Function,
    ) -> Result<Self, Thrown> {
        let (graph, report) = read_graph(open(source, on_progress), &from_js(options)?)?;
        Ok(Self { engine: Rc::new(Engine::new(graph)), report, recordings: Rc::default() })
    }

    /// No job may be under way.
    pub fn annotate(
        &mut self,
        source: ByteSource,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(fraction: number) => void")] on_progress: Function,
    ) -> Result<Vec<String>, Thrown> {
        let engine = Rc::get_mut(&mut self.engine).ok_or_else(|| Error::bad_option("The graph is busy. Try again."))?;
        Ok(engine.annotate(open(source, on_progress), &from_js(options)?)?)
    }

    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, Thrown> {
        let graph = self.engine.graph();
        to_js(&Summary {
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            directed: graph.is_directed(),
            signed: graph.is_signed(),
            weighted: graph.is_weighted(),
            report: self.report.clone(),
            attributes: graph.data.attributes.iter().map(|attribute| attribute.name.clone()).collect(),
            communities: graph.data.communities.len(),
            drawn_whole: fits_whole(graph),
        })
    }

    #[wasm_bindgen(js_name = countMotifs, unchecked_return_type = "JobOf<number>")]
    pub fn count_motifs(&self, motif: String) -> Job {
        self.job(async move |engine| engine.count_in_steps(&motif).await)
    }

    pub fn forget(&self) {
        self.engine.forget();
    }

    pub fn search(&self, text: &str, count: usize) -> Vec<Node> {
        self.engine.graph().search(text, count)
    }

    /// By id, or else by label.
    pub fn resolve(&self, names: Vec<String>) -> Result<Vec<Node>, Thrown> {
        Ok(self.engine.graph().resolve_all(&names)?)
    }

    #[wasm_bindgen(unchecked_return_type = "NodeName[]")]
    pub fn names(&self, nodes: Vec<Node>) -> Result<JsValue, Thrown> {
        to_js(&names_of(self.engine.graph(), &checked(&self.engine, nodes)?))
    }

    /// Empty where a node has no value.
    pub fn values(&self, attribute: &str, nodes: Vec<Node>) -> Result<Vec<String>, Thrown> {
        let attribute = self.engine.graph().data.attribute(attribute);
        let value = |node| attribute.and_then(|attribute| attribute.get(node)).unwrap_or("").to_owned();
        Ok(checked(&self.engine, nodes)?.into_iter().map(value).collect())
    }
}

/// The Excel workbook that the source is or holds.
#[wasm_bindgen]
pub fn workbook(source: ByteSource, on_progress: Function) -> Result<Option<Vec<u8>>, Thrown> {
    Ok(crate::io::workbook_bytes(&mut open(source, on_progress), &crate::ReadOptions::default())?)
}
