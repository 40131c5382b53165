//! Compressed streams: gzip, bzip2, xz and Zstandard. Each may be several, joined end to end.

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

    pub fn unpack<'a>(self, packed: &'a mut dyn Read) -> Box<dyn Read + 'a> {
        match self {
            Self::Gzip => Box::new(flate2::read::MultiGzDecoder::new(packed)),
            Self::Bzip2 => Box::new(bzip2::read::MultiBzDecoder::new(packed)),
            Self::Xz => {
                // `xz -9` needs 65 MB, but a header may ask for 4 GB.
                const MOST_KILOBYTES: u32 = 300 << 10;
                Box::new(lzma_rust2::XzReader::new_mem_limit(io::BufReader::new(packed), true, MOST_KILOBYTES))
            }
            Self::Zstandard => Box::new(zstandard::Frames::new(packed)),
        }
    }
}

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
