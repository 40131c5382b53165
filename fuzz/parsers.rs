//! Feeds bytes to the parser named in `FUZZ_TARGET`. Any outcome is fine but a panic, a hang or runaway memory.
#![no_main]

use motifscope::{Engine, Graph, ReadOptions, read_graph};
use std::io::{Cursor, Write};
use std::sync::LazyLock;
use zip::write::SimpleFileOptions;

static TARGET: LazyLock<String> = LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET names a parser"));

fn small_engine() -> Engine {
    Engine::new(Graph::from_edges([(1, 2), (2, 3), (1, 3), (3, 4)]).unwrap())
}

fn read(bytes: &[u8], options: &ReadOptions) {
    if let Ok((graph, _)) = read_graph(Cursor::new(bytes), options) {
        let edges = graph.edge_count() as u64;
        assert_eq!(Engine::new(graph).count_motifs("edge"), Ok(edges));
    }
}

/// Zips arrays that lie end to end, since a fuzzer cannot guess a checksum. The last two serve every layout.
fn as_sparse_matrix(bytes: &[u8]) -> Vec<u8> {
    const NAMES: [&[&str]; 5] =
        [&["format"], &["shape"], &["data"], &["indptr", "row", "offsets"], &["indices", "col"]];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (names, array) in NAMES.iter().zip(bytes.split(|&byte| byte == 0x93).skip(1)) {
        for name in *names {
            let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
            archive.start_file(format!("{name}.npy"), stored).unwrap();
            archive.write_all(&[&[0x93], array].concat()).unwrap();
        }
    }
    archive.finish().unwrap().into_inner()
}

/// Two bits for each option, of which 0 leaves it to be guessed.
fn table_options(flags: u8, columns: u8) -> ReadOptions {
    let pair = |byte: u8, place: u8| Some((byte >> (2 * place)) & 3).filter(|&value| value > 0);
    let mut options = ReadOptions::default();
    let flag = |place: u8| pair(flags, place).map(|value| value > 1);
    options.header = flag(0);
    options.directed = flag(1);
    options.bipartite = flag(2);
    options.skip_bad_lines = flag(3);
    let column = |place: u8| pair(columns, place).map(|column| column.to_string());
    options.source = column(0);
    options.target = column(1);
    options.weight = column(2);
    options.sign = column(3);
    options
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A header may rightly declare millions of nodes, and making them would starve the search.
    let significant_digits = |digits: &[u8]| digits.iter().skip_while(|&&digit| digit == b'0').count();
    if bytes.split(|byte| !byte.is_ascii_digit()).any(|digits| (6..=8).contains(&significant_digits(digits))) {
        return;
    }
    let mut options = ReadOptions::default();
    match TARGET.as_str() {
        "pattern" => drop(small_engine().count_motifs(&String::from_utf8_lossy(bytes))),
        "second-file" => drop(small_engine().annotate(Cursor::new(bytes), &options)),
        "sets" => drop(small_engine().read_sets(Cursor::new(bytes), &options)),
        "table-options" => {
            if let [flags, columns, rest @ ..] = bytes {
                read(rest, &table_options(*flags, *columns));
            }
        }
        "first-edition" => {
            options.edition = Some(1);
            read(bytes, &options);
        }
        "npz" => read(&as_sparse_matrix(bytes), &options),
        // Each of these is recognised by the start of its seed.
        "any" | "bzip2" | "encoding" | "npy" | "tar" | "xz" | "zstd" => read(bytes, &options),
        format => {
            options.format = Some(format.to_owned());
            read(bytes, &options);
        }
    }
});
