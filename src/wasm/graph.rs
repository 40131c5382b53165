//! Loading a graph, and asking about its nodes.

use super::Core;
use super::convert::{Thrown, from_js, to_js};
use super::job::Job;
use super::source::{ByteSource, open};
use crate::graph::Node;
use crate::trace::U32s;
use crate::{Engine, Error, read_graph};
use js_sys::Function;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
impl Core {
    #[wasm_bindgen(constructor)]
    pub fn new(
        source: ByteSource,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(fraction: number) => void")] on_progress: Function,
    ) -> Result<Self, Thrown> {
        let (graph, report) = read_graph(open(source, on_progress), &from_js(options)?)?;
        Ok(Self { engine: Rc::new(Engine::new(graph)), report })
    }

    /// No job may be under way.
    #[wasm_bindgen(unchecked_return_type = "Note[]")]
    pub fn annotate(
        &mut self,
        source: ByteSource,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(fraction: number) => void")] on_progress: Function,
    ) -> Result<JsValue, Thrown> {
        let engine = Rc::get_mut(&mut self.engine).ok_or_else(|| Error::bad_option("The graph is busy. Try again."))?;
        to_js(&engine.add_file(open(source, on_progress), &from_js(options)?)?.0)
    }

    #[wasm_bindgen(unchecked_return_type = "Summary")]
    pub fn summary(&self) -> Result<JsValue, Thrown> {
        to_js(&self.engine.summary(&self.report))
    }

    #[wasm_bindgen(unchecked_return_type = "JobOf<U32s>")]
    pub fn search(&self, text: String, count: usize) -> Job {
        self.job(async move |engine| Ok(U32s(engine.search(&text, count).await)))
    }

    /// By id, or else by label.
    #[wasm_bindgen(unchecked_return_type = "JobOf<U32s>")]
    pub fn resolve(&self, names: Vec<String>) -> Job {
        self.job(async move |engine| engine.resolve(&names).await.map(U32s))
    }

    /// The places in the list of the names that no one node has.
    #[wasm_bindgen(js_name = unknownAmong, unchecked_return_type = "JobOf<Uint32Array>")]
    pub fn unknown_among(&self, names: Vec<String>) -> Job {
        self.job(async move |engine| Ok(U32s(engine.unknown_among(&names).await)))
    }

    #[wasm_bindgen(unchecked_return_type = "NodeName[]")]
    pub fn names(&self, nodes: Vec<Node>) -> Result<JsValue, Thrown> {
        to_js(&self.engine.names(&nodes)?)
    }

    pub fn values(&self, attribute: &str, nodes: Vec<Node>) -> Result<Vec<String>, Thrown> {
        Ok(self.engine.values(attribute, &nodes)?)
    }
}

/// The Excel workbook that the source is or holds.
#[wasm_bindgen]
pub fn workbook(source: ByteSource, on_progress: Function) -> Result<Option<Vec<u8>>, Thrown> {
    Ok(crate::io::Unpacker::new(&crate::ReadOptions::default()).workbook(&mut open(source, on_progress))?)
}
