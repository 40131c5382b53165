//! Formats that can be recognised but not read. Each is refused by its name, with a way to convert it.

use super::text::Text;
use crate::{Error, Result};

const FROM_PANDAS: &str = "Load it with pandas, and save it with to_csv()";
const UNPACK: &str = "Unpack it first";
const AS_GRAPHML: &str = "Export it from its own program as GraphML, or as a table of edges";
const NO_GRAPH: &str = "It is binary, and not a graph";
const FROM_R: &str = "In R, load it and use write.csv(), or igraph's write_graph()";
const FROM_MATLAB: &str = "Save the matrix with MATLAB's writematrix(), or use SciPy's loadmat() and mmwrite()";
const FROM_PICKLE: &str = "If you trust it, load it in Python, and save it with to_csv() or networkx's write_graphml()";
const FROM_GRAPH6: &str = "Convert it with networkx's read_graph6() or read_sparse6(), and write_edgelist()";

/// The ways that it starts, what it is, and the remedy.
type Foreign<Start> = (&'static [Start], &'static str, &'static str);

const BINARY: [Foreign<&[u8]>; 19] = [
    (&[b"7z\xbc\xaf"], "a 7-Zip archive", UNPACK),
    (&[b"Rar!\x1a"], "a RAR archive", UNPACK),
    (&[b"\x04\x22\x4d\x18"], "an LZ4 archive", UNPACK),
    (&[b"\x1f\x9d"], "a .Z archive", UNPACK),
    (&[b"\x5d\0\0"], "an LZMA archive", UNPACK),
    (&[b"\xd0\xcf\x11\xe0"], "an old or password-protected Office file", "Save it as .xlsx or CSV"),
    (&[b"%PDF-"], "a PDF document", NO_GRAPH),
    (&[b"\x89PNG"], "a PNG image", NO_GRAPH),
    (&[b"\xff\xd8\xff"], "a JPEG image", NO_GRAPH),
    (&[b"MATLAB 5.0 MAT-file", b"MATLAB 7.3 MAT-file"], "a MATLAB file", FROM_MATLAB),
    (&[b"PAR1\x15"], "a Parquet table", FROM_PANDAS),
    (&[b"ARROW1\0", b"FEA1\0"], "an Arrow or Feather table", FROM_PANDAS),
    (&[b"\x89HDF"], "an HDF5 file", "Load it with h5py or pandas, and save the edges as CSV"),
    (&[b"<stata_dta>", b"\x72\x02\x01\0"], "a Stata table", FROM_PANDAS),
    (&[b"$FL2@", b"$FL3@"], "an SPSS table", FROM_PANDAS),
    (&[b"\x80\x02", b"\x80\x03", b"\x80\x04", b"\x80\x05"], "a Python pickle", FROM_PICKLE),
    (&[b"X\n\0\0\0", b"RDX2\n", b"RDX3\n", b"RDA2\n", b"RDA3\n"], "R's own .rds or .RData", FROM_R),
    (&[b"SQLite format 3\0"], "an SQLite database", "Export its table of edges as CSV"),
    (&[b"\xe2\x9b\xbe gt"], "graph-tool's own .gt", AS_GRAPHML),
];

const TEXT: [Foreign<&str>; 14] = [
    (&["version https://git-lfs"], "a Git LFS pointer, not the data", "Run git lfs pull, or download the raw file"),
    (&["/annex/objects/"], "a git-annex pointer, not the data", "Run git annex get"),
    (&[">>graph6<<", ">>sparse6<<", ">>digraph6<<"], "graph6 or sparse6", FROM_GRAPH6),
    (&["(lp0\n", "(dp0\n", "(lp1\n", "(dp1\n", "ccopy_reg\n"], "a Python pickle", FROM_PICKLE),
    (&["# Created by Octave"], "Octave's own format", "Save the matrix with csvwrite()"),
    (&["structure(list(", "structure(c("], "R code, from dput()", FROM_R),
    (&["[(", "{(", "{'", "EdgeView(", "array([["], "printed Python", "Save it with networkx's write_edgelist()"),
    (&["LEDA.GRAPH"], "LEDA's format", "Convert it with networkx's read_leda() and write_graphml()"),
    (&["(tlp "], "Tulip's own format", AS_GRAPHML),
    (&["*Node data", "*node data", "*Tie data", "*tie data"], "NetDraw's VNA", "Export it as UCINET DL or Pajek"),
    (&["SECTION ", "33D32945"], "a SteinLib problem", "Keep the lines that start with E, without that letter"),
    (&["<table"], "an HTML table", FROM_PANDAS),
    (&["\\begin{tabular}", "\\begin{table}"], "a LaTeX table", "Save the table as CSV"),
    (&["graph TD", "graph LR", "graph TB", "flowchart "], "a Mermaid diagram", "Write its edges as a table, or in DOT"),
];

fn refusal(what: &str, remedy: &str) -> Error {
    Error::bad_file(format!("The file is {what}, which cannot be read here. {remedy}."))
}

pub fn refuse_binary(start: &[u8]) -> Result<()> {
    let found = BINARY.iter().find(|(starts, ..)| starts.iter().any(|magic| start.starts_with(magic)));
    found.map_or(Ok(()), |(_, what, remedy)| Err(refusal(what, remedy)))
}

/// For a text that would otherwise be taken for a table.
pub fn refuse_text(text: &Text) -> Result<()> {
    let head = text.head().trim_start();
    let lines: Vec<&str> = text.head_lines().map(str::trim).filter(|line| !line.is_empty()).take(2000).collect();
    match TEXT.iter().find(|(starts, ..)| starts.iter().any(|start| head.starts_with(start))) {
        Some((_, what, remedy)) => Err(refusal(what, remedy)),
        None if lines.iter().all(|line| is_graph6(line)) => Err(refusal("graph6 or sparse6", FROM_GRAPH6)),
        None if text.name.ends_with(".lgl") || is_lgl(&lines) => {
            Err(refusal("LGL", "Convert it with igraph's Read_Lgl() and write_ncol()"))
        }
        None if is_tgf(&lines) => Err(refusal("Trivial Graph Format", "Keep only the lines after the #")),
        None if is_harwell_boeing(&lines) => {
            Err(refusal("a Harwell-Boeing matrix", "Convert it with SciPy's hb_read() and mmwrite()"))
        }
        None if text.name.ends_with(".hgr") => Err(hyperedges()),
        None => Ok(()),
    }
}

pub fn hyperedges() -> Error {
    Error::bad_file(
        "The file looks like a list of hyperedges or groups, with several nodes on a line, which cannot be read as \
        edges. Write one line for each pair, or one for each node and its group. If it is an edge table or an \
        adjacency list after all, set the format to table or adjacency.",
    )
}

/// Six bits to a letter: the number of nodes, and then exactly a triangle or a square of bits.
fn is_graph6(line: &str) -> bool {
    let letters = line.trim_start_matches([':', '&']).as_bytes();
    if letters.is_empty() || !letters.iter().all(|letter| (63..=126).contains(letter)) {
        return false;
    }
    let nodes = usize::from(letters[0] - 63);
    let bits = if line.starts_with('&') { nodes * nodes } else { nodes * nodes.saturating_sub(1) / 2 };
    line.starts_with(':') || (nodes == 63 && letters.len() > 300) || letters.len() == 1 + bits.div_ceil(6)
}

/// `# a` heads the lines of a's neighbours, each with or without a weight.
fn is_lgl(lines: &[&str]) -> bool {
    let head_of = |line: &'_ &str| line.strip_prefix("# ").filter(|name| !name.contains(' ')).map(str::to_owned);
    let heads: Vec<String> = lines.iter().filter_map(head_of).collect();
    let rows: Vec<Vec<&str>> =
        lines.iter().filter(|line| !line.starts_with('#')).map(|line| line.split_whitespace().collect()).collect();
    let fits = |row: &Vec<&str>| row.len() == 1 || (row.len() == 2 && row[1].parse::<f64>().is_ok());
    let has_head_as_neighbour = rows.iter().any(|row| heads.iter().any(|head| head == row[0]));
    let has_no_pairs = rows.iter().all(|row| row.len() == 1 && !row[0].contains([',', ';', '|']));
    lines.first().and_then(head_of).is_some()
        && heads.len() + rows.len() == lines.len()
        && !rows.is_empty()
        && rows.iter().all(fits)
        && (has_no_pairs || (heads.len() > 1 && has_head_as_neighbour))
}

/// Nodes, each once; a lone `#`; and edges between those nodes.
fn is_tgf(lines: &[&str]) -> bool {
    let Some(middle) = lines.iter().position(|line| line.starts_with('#')) else { return false };
    let word = |line: &'_ str, place: usize| line.split_whitespace().nth(place).map(str::to_owned);
    let ids: Vec<_> = lines[..middle].iter().map(|line| word(line, 0)).collect();
    let is_edge = |line: &&str| ids.contains(&word(line, 0)) && ids.contains(&word(line, 1));
    let is_repeated = |place: usize| ids[..place].contains(&ids[place]);
    lines[middle] == "#" && middle > 1 && !(0..middle).any(is_repeated) && lines[middle + 1..].iter().all(is_edge)
}

/// The third line has the matrix's type, and the fourth its Fortran formats.
fn is_harwell_boeing(lines: &[&str]) -> bool {
    let is_type = |line: &str| {
        let letters = line.to_ascii_uppercase().into_bytes();
        matches!(letters[..], [b'R' | b'C' | b'P' | b'I', b'S' | b'U' | b'H' | b'Z' | b'R', b'A' | b'E', b' ', ..])
    };
    matches!(lines, [_, _, kind, formats, ..] if is_type(kind) && formats.starts_with('('))
}
