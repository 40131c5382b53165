//! Values and errors across the boundary.

use crate::Error;
use crate::graph::Node;
use crate::trace::{F64s, U32s};
use js_sys::{Float64Array, Uint32Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPED_ARRAYS: &str = "export type U32s = Uint32Array;\nexport type F64s = Float64Array;";

#[wasm_bindgen(typescript_custom_section)]
const WEIGHTS: &str = r#"export type Weights = "none" | "minimum" | "mean";"#;

impl Serialize for U32s {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        preserve::serialize(&Uint32Array::from(&self.0[..]), serializer)
    }
}

impl<'de> Deserialize<'de> for U32s {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        preserve::deserialize(deserializer).map(|values: Uint32Array| Self(values.to_vec()))
    }
}

impl Serialize for F64s {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        preserve::serialize(&Float64Array::from(&self.0[..]), serializer)
    }
}

#[cfg(feature = "full")]
pub struct ViaJson<T>(pub T);

#[cfg(feature = "full")]
impl<T: Serialize> Serialize for ViaJson<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = serde_json::to_string(&self.0).map_err(serde::ser::Error::custom)?;
        preserve::serialize(&js_sys::JSON::parse(&text).unwrap_throw(), serializer)
    }
}

/// Reaches JavaScript as `{ kind, message }`.
pub struct Thrown(Error);

impl From<Error> for Thrown {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl From<Thrown> for JsValue {
    fn from(thrown: Thrown) -> Self {
        to_js(&thrown.0).unwrap_or(Self::NULL)
    }
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, Thrown> {
    let serializer =
        serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true).serialize_maps_as_objects(true);
    value
        .serialize(&serializer)
        .map_err(|error| Error::too_large(format!("A result cannot be shown ({error}).")).into())
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Thrown> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Error::bad_option(format!("An option has the wrong type ({error}).")).into())
}

pub fn sets_from_js(sets: &[Uint32Array]) -> Vec<Vec<Node>> {
    sets.iter().map(Uint32Array::to_vec).collect()
}
