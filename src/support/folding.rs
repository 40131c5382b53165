//! Names as people see them, where several spellings look alike.

/// In lower case, without the commonest accents or what cannot be seen, and with plain spaces, quotes and dashes.
/// Unicode's whole table of accents would add a twentieth to a first embedded figure.
pub fn folded(text: &str) -> String {
    const ACCENTED: [&str; 18] = [
        " \u{a0}\u{2009}\u{202f}\u{3000}",
        "'‘’ʼ",
        "\"“”",
        "-‐‑–—−",
        "aàáâãäåāăą",
        "cçćč",
        "dď",
        "eèéêëēėęě",
        "gğ",
        "iìíîïī",
        "nñńň",
        "oòóôõöōő",
        "rř",
        "sśşšș",
        "tťț",
        "uùúûüūůű",
        "yýÿ",
        "zźżž",
    ];
    let plain = |letter: char| {
        let family = ACCENTED.iter().find(|family| !letter.is_ascii() && family.contains(letter));
        family.map_or(letter, |family| family.as_bytes()[0].into())
    };
    text.chars()
        .flat_map(char::to_lowercase)
        .filter(|&letter| !is_accent(letter) && !matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}'))
        .map(plain)
        .collect()
}

/// One that follows its letter, as macOS writes `é`.
pub fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

#[test]
fn accents_fall_away_in_either_form_and_other_scripts_stay_whole() {
    assert_eq!(folded("Thénardier"), "thenardier");
    assert_eq!(folded("The\u{301}nardier"), "thenardier");
    assert_eq!(folded("Dvořák\u{a0}’s"), "dvorak 's");
    assert_eq!(folded("서울 がっこう"), "서울 がっこう");
}
