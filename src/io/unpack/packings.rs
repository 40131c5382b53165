//! Compressed streams: gzip, bzip2, xz and Zstandard. Each may be several, joined end to end.

use crate::support::limits::IS_LEAN_WASM;
use crate::{Error, Result};
use std::io::{self, Read};

#[derive(Clone, Copy)]
pub enum Packing {
    Gzip,
    Bzip2,
    Xz,
    Zstandard,
}

impl Packing {
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, ..] => {
                Some(Self::Bzip2)
            }
            [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Self::Xz),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstandard),
            _ => None,
        }
    }

    pub fn inner_name(self, name: &str) -> &str {
        name.trim_end_matches([".gz", ".bz2", ".xz", ".zst"][self as usize])
    }

    pub fn unpack<'a>(self, packed: &'a mut dyn Read) -> Result<Box<dyn Read + 'a>> {
        match self {
            Self::Gzip if !IS_LEAN_WASM => Ok(Box::new(flate2::read::MultiGzDecoder::new(packed))),
            #[cfg(feature = "full")]
            Self::Bzip2 => Ok(Box::new(bzip2::read::MultiBzDecoder::new(packed))),
            #[cfg(feature = "full")]
            Self::Xz => {
                // `xz -9` needs 65 MB, but a header may ask for 4 GB.
                const MOST_KILOBYTES: u32 = 300 << 10;
                Ok(Box::new(lzma_rust2::XzReader::new_mem_limit(io::BufReader::new(packed), true, MOST_KILOBYTES)))
            }
            #[cfg(feature = "full")]
            Self::Zstandard => Ok(Box::new(zstandard::Frames::new(packed))),
            _ => Err(Error::needs_full_build()),
        }
    }
}

/// Fails once a stream has gone on for too long, as a small packed file can.
pub struct Bounded<R> {
    stream: R,
    most: u64,
    count: u64,
}

impl<R> Bounded<R> {
    pub fn new(stream: R, most: u64) -> Self {
        Self { stream, most, count: 0 }
    }
}

impl<R: Read> Read for Bounded<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.stream.read(out)?;
        self.count += count as u64;
        if self.count > self.most {
            return Err(io::Error::other(too_large(self.most)));
        }
        Ok(count)
    }
}

pub fn too_large(most: u64) -> Error {
    Error::too_large(format!("The file unpacks to more than the limit of {} GB.", most >> 30))
}

#[cfg(feature = "full")]
mod zstandard {
    use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
    use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
    use std::io::{self, BufRead, BufReader, Read};

    /// The crate's own stream stops after one frame, and leaves its checksum unchecked.
    pub struct Frames<'a> {
        packed: BufReader<&'a mut dyn Read>,
        frame: FrameDecoder,
        is_in_frame: bool,
    }

    impl<'a> Frames<'a> {
        pub fn new(packed: &'a mut dyn Read) -> Self {
            Self { packed: BufReader::new(packed), frame: FrameDecoder::new(), is_in_frame: false }
        }

        fn begin_frame(&mut self) -> io::Result<()> {
            match self.frame.reset(&mut self.packed) {
                Ok(()) => self.is_in_frame = true,
                Err(FrameDecoderError::ReadFrameHeaderError(ReadFrameHeaderError::SkipFrame { length, .. })) => {
                    io::copy(&mut (&mut self.packed).take(length.into()), &mut io::sink())?;
                }
                Err(error) => return Err(io::Error::other(error)),
            }
            Ok(())
        }

        fn end_frame(&mut self) -> io::Result<()> {
            self.is_in_frame = false;
            match self.frame.get_checksum_from_data() {
                Some(stated) if Some(stated) != self.frame.get_calculated_checksum() => {
                    Err(io::Error::other("its checksum is wrong"))
                }
                _ => Ok(()),
            }
        }
    }

    impl Read for Frames<'_> {
        fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
            loop {
                if !self.is_in_frame {
                    if self.packed.fill_buf()?.is_empty() {
                        return Ok(0);
                    }
                    self.begin_frame()?;
                } else if self.frame.can_collect() > 0 {
                    return self.frame.read(out);
                } else if self.frame.is_finished() {
                    self.end_frame()?;
                } else {
                    let one_block = BlockDecodingStrategy::UptoBlocks(1);
                    self.frame.decode_blocks(&mut self.packed, one_block).map_err(io::Error::other)?;
                }
            }
        }
    }
}
