//! Names as people see them, where several spellings look alike.

use unicode_normalization::char::decompose_canonical;

/// In lower case, without accents or what cannot be seen, and with plain spaces, quotes and dashes.
pub fn folded(text: &str) -> String {
    let letters = text.chars().flat_map(char::to_lowercase);
    letters.filter(|&letter| !is_accent(letter) && !is_invisible(letter)).map(plain).collect()
}

/// One that follows its letter, as macOS writes `é`.
pub fn is_accent(letter: char) -> bool {
    ('\u{300}'..='\u{36f}').contains(&letter)
}

fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{feff}')
}

fn plain(letter: char) -> char {
    match letter {
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => ' ',
        '‘' | '’' | 'ʼ' => '\'',
        '“' | '”' => '"',
        '‐' | '‑' | '–' | '—' | '−' => '-',
        _ => unaccented(letter),
    }
}

/// A character whose parts are more than a letter and its accents, such as a Korean syllable, stays whole.
fn unaccented(letter: char) -> char {
    let mut base = letter;
    let mut bases = 0;
    decompose_canonical(letter, |part| {
        if !is_accent(part) {
            base = part;
            bases += 1;
        }
    });
    if bases == 1 { base } else { letter }
}

#[test]
fn accents_fall_away_in_either_form_and_other_scripts_stay_whole() {
    assert_eq!(folded("Thénardier"), "thenardier");
    assert_eq!(folded("The\u{301}nardier"), "thenardier");
    assert_eq!(folded("Nguyễn\u{a0}Đức’s"), "nguyen đuc's");
    assert_eq!(folded("서울 がっこう"), "서울 がっこう");
}
