//! Bulk data crosses as typed arrays, in one copy.

use crate::support::bulk::{F32s, F64s, Pixels, U32s};
use js_sys::{Float32Array, Float64Array, Uint8ClampedArray, Uint32Array};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_wasm_bindgen::preserve;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = "export type U32s = Uint32Array;
export type F32s = Float32Array;
export type F64s = Float64Array;
export type Pixels = Uint8ClampedArray<ArrayBuffer>;
export type Nodes = Uint32Array | readonly number[];";

macro_rules! cross_as {
    ($($list:ident: $array:ident;)*) => {$(
        impl Serialize for $list {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                preserve::serialize(&$array::from(&self.0[..]), serializer)
            }
        }

        impl<'de> Deserialize<'de> for $list {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let list: JsValue = preserve::deserialize(deserializer)?;
                let array = list.dyn_into::<$array>().unwrap_or_else(|plain| $array::new(&plain));
                Ok(Self(array.to_vec()))
            }
        }
    )*};
}

cross_as! {
    U32s: Uint32Array;
    F32s: Float32Array;
    F64s: Float64Array;
    Pixels: Uint8ClampedArray;
}
