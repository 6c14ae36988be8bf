//! Text that is safe to show on a terminal.

use netspine_engine::Table;
use std::borrow::Cow;
use std::sync::LazyLock;
use unicode_width::UnicodeWidthStr;

/// Spells out the characters that a terminal would obey instead of showing.
pub fn printable(text: &str) -> Cow<'_, str> {
    printable_except(text, &[])
}

/// Like [`printable`], for text whose own lines and tabs are to stay.
pub fn printable_lines(text: &str) -> Cow<'_, str> {
    printable_except(text, &['\n', '\t'])
}

/// JSON in one line, with escapes for the characters that a terminal would obey.
pub fn printable_json(json: &serde_json::Value) -> String {
    let mut line = String::new();
    for letter in json.to_string().chars() {
        if !netspine_presentation::is_obeyed(letter) {
            line.push(letter);
            continue;
        }
        // Outside its strings, compact JSON is all printable.
        for unit in letter.encode_utf16(&mut [0; 2]) {
            line += &format!("\\u{unit:04x}");
        }
    }
    line
}

fn printable_except<'a>(text: &'a str, allowed: &[char]) -> Cow<'a, str> {
    let is_obeyed = |c: char| netspine_presentation::is_obeyed(c) && !allowed.contains(&c);
    if !text.contains(is_obeyed) {
        return Cow::Borrowed(text);
    }
    let spell = |c: char| match c {
        _ if !is_obeyed(c) => c.to_string(),
        '\0'..='\u{ff}' => format!("\\x{:02x}", c as u32),
        _ => c.escape_unicode().to_string(),
    };
    Cow::Owned(text.chars().map(spell).collect())
}

/// Whether the terminal can be expected to show more than ASCII.
pub fn shows_unicode() -> bool {
    static IS_CONSOLE: LazyLock<bool> =
        LazyLock::new(|| std::env::var("TERM").is_ok_and(|kind| has_few_glyphs(&kind)));
    locale_is_utf8() && !*IS_CONSOLE
}

/// Whether a `TERM` is a console or a hardware terminal, whose font has no braille and few symbols.
fn has_few_glyphs(kind: &str) -> bool {
    // GNU screen says what it runs on, as in `screen.linux`.
    let kind = kind.strip_prefix("screen.").unwrap_or(kind);
    let families = ["linux", "cons25", "wsvt25", "vt1", "vt2", "vt3", "vt4", "vt5"];
    families.iter().any(|family| kind.starts_with(family))
}

/// Whether the locale, as POSIX looks it up, is a UTF-8 one.
fn locale_is_utf8() -> bool {
    static IS_UTF8: LazyLock<bool> = LazyLock::new(|| {
        let mut settings =
            ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| std::env::var(name).ok());
        settings
            .find(|locale| !locale.is_empty())
            .is_some_and(|locale| locale.to_lowercase().replace('-', "").contains("utf8"))
    });
    *IS_UTF8
}

/// A text as searches compare it: without letter case or accents.
pub fn folded(text: &str) -> String {
    if text.is_ascii() {
        text.to_ascii_lowercase()
    } else {
        deunicode::deunicode(text).to_ascii_lowercase()
    }
}

/// The nearest ASCII.
pub fn ascii(text: &str) -> String {
    let nearest = |c: char| match c {
        'σ' => "sigma",
        '·' => "*",
        '–' => "-",
        '←' => "<-",
        '→' => "->",
        _ => deunicode::deunicode_char(c).unwrap_or("?"),
    };
    text.chars()
        .map(|c| if c.is_ascii() { c.to_string() } else { nearest(c).replace('\n', " ") })
        .collect()
}

/// Sentences in lines that fit a terminal of 80 columns. Names and flags have hyphens, and stay whole.
pub fn wrapped(text: &str) -> Vec<String> {
    let options = textwrap::Options::new(79).word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(text, options).into_iter().map(String::from).collect()
}

/// A table's header and rows as lines of aligned columns. Columns beyond `room` go into further
/// bands, each of which repeats the first column.
pub fn aligned(table: &Table, room: usize, adapt: impl Fn(&str) -> String) -> Vec<String> {
    let header = table.columns.iter().map(|column| adapt(column)).collect();
    let rows = table
        .rows
        .iter()
        .map(|row| row.iter().map(|cell| adapt(&Table::cell_text(cell))).collect());
    let rows: Vec<Vec<String>> = std::iter::once(header).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..table.columns.len()).map(width).collect();
    let is_left: Vec<bool> = (0..widths.len()).map(|column| table.holds_names(column)).collect();
    let mut bands = vec![vec![0]];
    for column in 1..widths.len() {
        let used = |band: &[usize]| band.iter().map(|&column| widths[column] + 2).sum::<usize>();
        match bands.last_mut() {
            // Words may run over, but a number that wraps cannot be read.
            Some(band)
                if band.len() == 1 || is_left[column] || used(band) + widths[column] <= room =>
            {
                band.push(column)
            }
            _ => bands.push(vec![0, column]),
        }
    }
    let line = |band: &[usize], row: &[String]| {
        let pad = |&column: &usize| {
            let (cell, gap) = (&row[column], " ".repeat(widths[column] - row[column].width()));
            if is_left[column] { format!("{cell}{gap}") } else { format!("{gap}{cell}") }
        };
        band.iter().map(pad).collect::<Vec<_>>().join("  ").trim_end().to_owned()
    };
    let bands: Vec<Vec<String>> =
        bands.iter().map(|band| rows.iter().map(|row| line(band, row)).collect()).collect();
    bands.join(&String::new())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_sequences_are_spelled_out() {
        assert_eq!(printable("a\x1b[2J\u{9b}\n\u{202e}ž"), "a\\x1b[2J\\x9b\\x0a\\u{202e}ž");
    }

    #[test]
    fn wide_characters_align() {
        let mut table = Table::new(["name", "k"]);
        table.rows = vec![
            vec![Table::text("北京市"), Table::text("12")],
            vec![Table::text("a"), Table::text("3")],
        ];
        assert_eq!(aligned(&table, 80, str::to_owned), ["name     k", "北京市  12", "a        3"]);
    }

    #[test]
    fn columns_that_do_not_fit_form_another_band() {
        let mut table = Table::new(["name", "one", "two"]);
        table.rows = vec![["a", "1", "2"].map(Table::text).to_vec()];
        assert_eq!(
            aligned(&table, 12, str::to_owned),
            ["name  one", "a       1", "", "name  two", "a       2"]
        );
    }
}
