//! Any text as pdflatex can set it without a package, and how wide it will be.

use unicode_normalization::UnicodeNormalization;

/// Stands for `\romanised{北京}{Bei Jing}`, which keeps text that pdflatex has no letters for.
pub(super) const ROMANISED: &str = "\\romanised";

/// A letter, or a few that are never broken across lines.
pub(super) struct Glyph {
    pub source: String,
    /// In ems of Computer Modern, rounded up.
    pub width: f64,
}

/// How many letters one `\romanised` may hold, so that a line can break between two.
const ROMANISED_LETTERS: usize = 4;

pub(super) fn glyphs(text: &str) -> Vec<Glyph> {
    let plain =
        |letter: char| if letter.is_control() || letter.is_whitespace() { ' ' } else { letter };
    let mut letters = text.nfc().map(plain).peekable();
    let mut glyphs = Vec::new();
    while let Some(letter) = letters.next() {
        if let Some(mut source) = source(letter) {
            // These pairs would merge into a dash, a quotation mark, ¡ or ¿.
            if let ('-', Some('-')) | ('\'', Some('\'')) | ('`' | '!' | '?', Some('`')) =
                (letter, letters.peek())
            {
                source += "{}";
            }
            glyphs.push(Glyph { source, width: width(letter) });
            continue;
        }
        let mut foreign = String::from(letter);
        let is_foreign = |next: &char| source(*next).is_none();
        foreign
            .extend(std::iter::from_fn(|| letters.next_if(is_foreign)).take(ROMANISED_LETTERS - 1));
        glyphs.push(romanised(&foreign, letters.peek().is_some_and(is_foreign)));
    }
    glyphs
}

fn romanised(foreign: &str, continues: bool) -> Glyph {
    let nearest =
        |letter| deunicode::deunicode_char(letter).filter(|latin| *latin != "[?]").unwrap_or("?");
    let latin: String = foreign.chars().map(nearest).collect();
    // A Chinese syllable comes with a space after it.
    let latin = glyphs(if continues { &latin } else { latin.trim_end() });
    let source: String = latin.iter().map(|glyph| glyph.source.as_str()).collect();
    Glyph {
        source: format!("{ROMANISED}{{{foreign}}}{{{source}}}"),
        width: latin.iter().map(|glyph| glyph.width).sum(),
    }
}

/// What sets a character, if LaTeX's own fonts have it.
fn source(letter: char) -> Option<String> {
    Some(match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        // After `\\`, these would be read as its argument.
        '[' | '*' => format!("{{{letter}}}"),
        '<' | '>' | '|' => format!("${letter}$"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '"' => "\\texttt{\"}".into(),
        '~' => "$\\sim$".into(),
        '±' => "$\\pm$".into(),
        '·' => "$\\cdot$".into(),
        '×' => "$\\times$".into(),
        '−' => "$-$".into(),
        '≤' => "$\\le$".into(),
        '≥' => "$\\ge$".into(),
        '→' => "$\\to$".into(),
        '′' => "$'$".into(),
        '⟨' => "$\\langle$".into(),
        '⟩' => "$\\rangle$".into(),
        'ℓ' => "$\\ell$".into(),
        // The default font encoding lacks these, and T1 is always loaded.
        _ if "«»ÐÞðþĄąĐđĘęĮįŊŋŲų‚„".contains(letter) => {
            format!("{{\\fontencoding{{T1}}\\selectfont {letter}}}")
        }
        _ if "ĦħĸĿŀŉŦŧ".contains(letter) => return None,
        ' '..='ž' | 'Ș'..='ț' | '–' | '—' | '‘' | '’' | '“' | '”' | '…' => {
            letter.into()
        }
        _ => return greek(letter),
    })
}

/// A Greek letter as the symbol of mathematics, under its accents.
fn greek(letter: char) -> Option<String> {
    const SMALL: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";
    // Capitals that look like Latin ones have no command. Unicode leaves a gap before sigma.
    const CAPITAL: &str = r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P ? \Sigma T \Upsilon \Phi X \Psi \Omega";
    let mut pages = std::iter::once(letter).nfd();
    let mut symbol = match pages.next()? {
        base @ 'α'..='ω' => SMALL.split(' ').nth(base as usize - 'α' as usize)?.to_owned(),
        base @ 'Α'..='Ω' => {
            format!("\\mathrm{{{}}}", CAPITAL.split(' ').nth(base as usize - 'Α' as usize)?)
        }
        _ => return None,
    };
    for mark in pages {
        let accent = match mark {
            '\u{300}' => "grave",
            '\u{301}' => "acute",
            '\u{308}' => "ddot",
            _ => return None,
        };
        symbol = format!("\\{accent}{{{symbol}}}");
    }
    Some(format!("${symbol}$"))
}

fn width(letter: char) -> f64 {
    match letter {
        '.' | ',' | ':' | ';' | '!' | '\'' | 'i' | 'l' | '|' => 0.28,
        ' ' | '-' | 'f' | 'j' => 0.34,
        '(' | ')' | 'r' | 's' | 't' | 'I' | '⟨' | '⟩' => 0.4,
        '0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' => 0.5,
        'm' | 'w' | '%' | '#' | 'æ' | 'œ' => 0.84,
        'M' | 'W' | 'Μ' | 'Ŵ' | 'Æ' | 'Œ' | '—' | '…' | '→' | '©' | '®' => 1.2,
        'ω' | 'φ' | 'ψ' | 'α' | 'χ' | 'ŵ' => 0.73,
        _ if letter.is_lowercase() => 0.6,
        _ => 0.8,
    }
}
