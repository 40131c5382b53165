//! JavaScript's files as streams. They stay outside the wasm's memory, and cross in pieces.

use js_sys::{Function, Uint8Array};
use std::io::{self, Read, Seek, SeekFrom, Write};
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync};

#[wasm_bindgen(typescript_custom_section)]
const BYTE_SOURCE: &str =
    "export type ByteSource = Blob | { size: number; read(start: number, end: number): Uint8Array };";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "ByteSource")]
    pub type ByteSource;

    #[wasm_bindgen(method, getter)]
    fn size(this: &ByteSource) -> f64;

    #[wasm_bindgen(method, catch)]
    fn read(this: &ByteSource, start: f64, end: f64) -> Result<Uint8Array, JsValue>;
}

pub struct Stream {
    source: ByteSource,
    position: u64,
}

impl Stream {
    pub fn new(source: ByteSource) -> Self {
        Self { source, position: 0 }
    }

    fn piece(&self, start: f64, end: f64) -> Result<Uint8Array, JsValue> {
        let Some(blob) = self.source.dyn_ref::<Blob>() else { return self.source.read(start, end) };
        let bytes = FileReaderSync::new()?.read_as_array_buffer(&blob.slice_with_f64_and_f64(start, end)?)?;
        Ok(Uint8Array::new(&bytes))
    }
}

impl Read for Stream {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let start = self.position as f64;
        let size = self.source.size();
        if start >= size {
            return Ok(0);
        }
        let unreadable = |_| {
            io::Error::other(crate::Error::bad_file(
                "The file can no longer be read: it may have been moved or changed.",
            ))
        };
        let piece = self.piece(start, size.min(start + out.len() as f64)).map_err(unreadable)?;
        let count = piece.length() as usize;
        piece.copy_to(&mut out[..count]);
        self.position += count as u64;
        Ok(count)
    }
}

impl Seek for Stream {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        let position = match to {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(offset) => self.position.checked_add_signed(offset),
            SeekFrom::End(offset) => (self.source.size() as u64).checked_add_signed(offset),
        };
        self.position = position.ok_or(io::ErrorKind::InvalidInput)?;
        Ok(self.position)
    }
}

/// Hands each piece that is written to a function.
pub struct Pieces<'a>(pub &'a Function);

impl Write for Pieces<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.call1(&JsValue::NULL, &Uint8Array::from(bytes)).map_err(|_| io::ErrorKind::Other)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
