//! The protocol's carrier into JavaScript. It only converts messages and files.

mod files;
#[cfg(target_arch = "wasm32")]
mod typed_arrays;
mod values;

use crate::protocol::{self, Files};
use files::{ByteSource, Pieces, Stream};
use js_sys::Function;
use std::ops::ControlFlow;
use std::sync::Mutex;
use std::task::Poll;
use values::{Thrown, from_js, reply_to_js, to_js};
use wasm_bindgen::prelude::*;

/// Answers the requests about one graph.
#[wasm_bindgen]
#[derive(Default)]
pub struct Service(protocol::Service);

#[wasm_bindgen]
impl Service {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// The file is read, and any output written, before this returns.
    pub fn start(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Request")] request: JsValue,
        file: Option<ByteSource>,
        #[wasm_bindgen(unchecked_param_type = "(progress: Progress) => void")] on_progress: &Function,
        #[wasm_bindgen(unchecked_param_type = "(piece: Uint8Array<ArrayBuffer>) => void")] on_output: &Function,
    ) -> Result<Job, Thrown> {
        let mut stream = file.map(Stream::new);
        let files = Files {
            input: stream.as_mut().map(|stream| stream as _),
            output: &mut Pieces(on_output),
            on_progress: &mut |progress| {
                _ = on_progress.call1(&JsValue::NULL, &to_js(&progress).unwrap_or_default());
                // The worker hears nothing while it reads, so the page cancels a reading by ending the worker.
                ControlFlow::Continue(())
            },
        };
        Ok(Job(self.0.start(from_js(request)?, files)))
    }
}

/// A request under way. Freeing it cancels the work.
#[wasm_bindgen]
pub struct Job(protocol::Job<protocol::Reply>);

#[wasm_bindgen]
impl Job {
    /// About a millisecond of work. Returns `undefined` until the reply is ready.
    #[wasm_bindgen(unchecked_return_type = "Reply | undefined")]
    pub fn advance(&mut self) -> Result<JsValue, Thrown> {
        match self.0.advance() {
            Poll::Ready(outcome) => reply_to_js(&outcome?),
            Poll::Pending => Ok(JsValue::UNDEFINED),
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn progress(&self) -> Result<JsValue, Thrown> {
        to_js(&self.0.progress())
    }
}

static PANIC: Mutex<Option<String>> = Mutex::new(None);

#[wasm_bindgen(start)]
fn keep_panics() {
    std::panic::set_hook(Box::new(|info| {
        console_error_panic_hook::hook(info);
        if let Ok(mut message) = PANIC.try_lock() {
            *message = Some(info.to_string());
        }
    }));
}

/// Why the wasm trapped. Running out of memory is the one abort that leaves no message.
#[wasm_bindgen(js_name = lastPanic)]
pub fn last_panic() -> Option<String> {
    PANIC.try_lock().ok()?.take()
}
