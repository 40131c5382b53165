//! Messages and errors as JavaScript's values.

use crate::Error;
use crate::protocol::Reply;
use serde::Serialize;
use serde::de::DeserializeOwned;
use std::fmt::Display;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const WEIGHTS: &str = r#"export type Weights = "none" | "minimum" | "mean";"#;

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

fn cannot_cross(cause: impl Display) -> Thrown {
    Error::too_large(format!("A result cannot be shown ({cause}).")).into()
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, Thrown> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_missing_as_null(true);
    value.serialize(&serializer.serialize_maps_as_objects(true)).map_err(cannot_cross)
}

/// An answer crosses as one JSON text, since its ids, one by one, would be a good part of a quick query's time.
pub fn reply_to_js(reply: &Reply) -> Result<JsValue, Thrown> {
    let Reply::Answer(answer) = reply else { return to_js(reply) };
    let text = serde_json::to_string(answer).map_err(cannot_cross)?;
    Ok(js_sys::JSON::parse(&format!("{{\"answer\":{text}}}")).unwrap_throw())
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, Thrown> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| Error::bad_option(format!("An option has the wrong type ({error}).")).into())
}
