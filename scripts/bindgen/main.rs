//! Writes a wasm file's JavaScript glue and types. It is the little of `wasm-bindgen-cli` that the build needs, and
//! compiles several times as fast.

use std::error::Error;
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [wasm, folder, name] = &arguments[..] else { return Err("Usage: bindgen WASM FOLDER NAME".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(wasm).out_name(name).web(true)?.typescript(true).omit_default_module_path(true);
    Ok(bindgen.generate(folder)?)
}
