//! Packings, archives and NumPy's arrays.

use super::*;
use crate::ErrorKind;
use crate::io::unpacker::{Content, Unpacker};

const TEXT: &[u8] = b"a b\nb c\n";
type Packer = fn(&[u8]) -> Vec<u8>;
const PACKERS: [Packer; 4] = [gzipped, bzipped, xzipped, zstandard];

fn bzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = bzip2::write::BzEncoder::new(Vec::new(), bzip2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn xzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = lzma_rust2::XzWriter::new(Vec::new(), lzma_rust2::XzOptions::with_preset(0)).unwrap();
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zstandard(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

fn tarred(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, bytes) in files {
        let mut header = tar::Header::new_gnu();
        header.set_size(bytes.len() as u64);
        archive.append_data(&mut header, name, *bytes).unwrap();
    }
    archive.into_inner().unwrap()
}

fn npy(descr: &str, is_by_columns: bool, shape: &str, items: &[u8]) -> Vec<u8> {
    let order = if is_by_columns { "True" } else { "False" };
    let header = format!("{{'descr': '{descr}', 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), items].concat()
}

#[test]
fn each_packing_opens_alone_joined_or_around_a_tar_and_knows_damage() {
    let konect: [(&str, &[u8]); 3] = [("x/README.x", b"About"), ("x/out.x", TEXT), ("x/meta.x", b"name: x")];
    for pack in PACKERS {
        for bytes in [pack(TEXT), [pack(&TEXT[..4]), pack(&TEXT[4..])].concat(), pack(&tarred(&konect))] {
            assert_eq!(edges(&read(&bytes).0), "a-b b-c");
            assert!(read(&bytes).1.doubts.is_empty());
            assert_eq!(
                read_with(&bytes[..bytes.len() - 2], ReadOptions::default()).err().unwrap().kind,
                ErrorKind::BadFile
            );
        }
    }
}

#[test]
fn a_tar_without_a_telling_name_gives_its_largest_file_and_offers_the_other() {
    let long_name = format!("{}/second.txt", "deep/".repeat(40));
    let archive = tarred(&[("first.txt", b"x y\n"), (&long_name, TEXT), ("._first.txt", &[0; 99])]);
    let (graph, report) = read(&archive);
    assert_eq!(edges(&graph), "a-b b-c");
    let other = report.coded_notes[0].alternative.clone().unwrap().options;
    assert_eq!(edges(&read_with(&archive, other).unwrap().0), "x-y");
}

#[test]
fn the_limit_on_unpacked_size_holds_in_every_packing_and_for_what_is_skipped() {
    let long = TEXT.repeat(20_000);
    let skipped = tarred(&[("README", &long), ("out.x", TEXT)]);
    let array = npy("|u1", false, "80000, 2", &long);
    let sparse = zipped(&[("format.npy", TEXT), ("shape.npy", TEXT), ("data.npy", &array)]);
    let packed = PACKERS.into_iter().flat_map(|pack| [pack(&long), pack(&skipped), pack(&array)]);
    for bytes in packed.chain([zipped(&[("edges", &long)]), sparse]) {
        let outcome_within = |most_bytes: u64| {
            let options = ReadOptions::default();
            let mut unpacker = Unpacker::new(&options);
            unpacker.walk.most_bytes = most_bytes;
            unpacker.read(&mut Cursor::new(&bytes), &mut |_: Content| Ok(())).err().map(|error| error.kind)
        };
        assert_eq!([outcome_within(100_000), outcome_within(200_000)], [Some(ErrorKind::TooLarge), None]);
    }
}

#[test]
fn a_tar_header_cannot_claim_all_memory() {
    let archive = tarred(&[(&"a/".repeat(50_000), TEXT)]);
    assert!(read_with(archive, ReadOptions::default()).err().unwrap().message.contains("header is too long"));
}

#[test]
fn an_array_is_read_in_its_own_order_and_type() {
    let halves: Vec<u8> =
        [0f32, 0.5, 0.0, 0.0, 0.0, -2.0, 1.0, 0.0, 0.0].iter().flat_map(|cell| cell.to_be_bytes()).collect();
    let letters: Vec<u8> = "aébéc\0".chars().flat_map(|letter| u32::from(letter).to_le_bytes()).collect();
    for (bytes, expected) in [
        (npy("|i1", false, "3, 2", &[1, 2, 2, 255, 1, 255]), "-1-1 -1-2 1-2"),
        (npy("|u1", true, "3, 2", &[1, 2, 2, 3, 3, 4]), "1-3 2-3 2-4"),
        (npy(">f4", false, "3, 3", &halves), "0>1:0.5 1>2!:2 2>0"),
        (npy("|b1", false, "2, 5", &[1, 0, 0, 0, 1, 0, 1, 0, 0, 1]), "0-c0 0-c4 1-c1 1-c4"),
        (npy("<U1", false, "2, 2", &letters), "a-é b-é"),
    ] {
        assert_eq!(edges(&read(&bytes).0), expected);
    }
    for (bytes, phrase) in [
        (npy("|O", false, "", b"pickled"), "Python objects"),
        (npy("<i8", false, "9, 9", &[0; 8]), "cut short"),
        (npy("|u1", false, "4,", &[0; 4]), "shape [4]"),
    ] {
        assert!(read_with(bytes, ReadOptions::default()).err().unwrap().message.contains(phrase));
    }
}
