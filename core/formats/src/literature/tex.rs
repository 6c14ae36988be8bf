//! From the TeX in a name or a title to plain text.

use unicode_normalization::UnicodeNormalization;

/// The combining mark that a command such as `\'` or `\v` puts on the next letter.
fn accent(command: &str) -> Option<char> {
    Some(match command {
        "`" => '\u{300}',
        "'" => '\u{301}',
        "^" => '\u{302}',
        "~" => '\u{303}',
        "=" => '\u{304}',
        "u" => '\u{306}',
        "." => '\u{307}',
        "\"" => '\u{308}',
        "h" => '\u{309}',
        "r" => '\u{30a}',
        "H" => '\u{30b}',
        "v" => '\u{30c}',
        "d" => '\u{323}',
        "textcommabelow" => '\u{326}',
        "c" => '\u{327}',
        "k" => '\u{328}',
        "b" => '\u{331}',
        "t" => '\u{361}',
        _ => return None,
    })
}

/// The text that a command without an argument stands for.
fn symbol(command: &str) -> Option<&'static str> {
    Some(match command {
        "aa" => "å",
        "AA" => "Å",
        "ae" => "æ",
        "AE" => "Æ",
        "dh" => "ð",
        "DH" => "Ð",
        "dj" => "đ",
        "DJ" => "Đ",
        "i" => "ı",
        "j" => "ȷ",
        "l" => "ł",
        "L" => "Ł",
        "ng" => "ŋ",
        "o" => "ø",
        "O" => "Ø",
        "oe" => "œ",
        "OE" => "Œ",
        "ss" => "ß",
        "th" => "þ",
        "TH" => "Þ",
        "textquotesingle" | "textquoteright" => "'",
        "textendash" => "–",
        "textemdash" => "—",
        "hyphen" => "-",
        " " | "," | ";" | "\\" | "\n" | "space" | "nobreakspace" => " ",
        // Hyphenation, spacing and changes of font.
        "-" | "/" | "!" | "@" | "relax" | "protect" | "em" | "it" | "bf" | "rm" | "sc" | "sf"
        | "sl" | "tt" => "",
        _ => return None,
    })
}

/// Resolves accents and special letters, and drops braces and markup: `{\v S}ubelj` is `Šubelj`.
pub(super) fn decode(tex: &str) -> String {
    if !tex.contains(['\\', '{', '}', '~', '$']) {
        return tex.into();
    }
    let mut text = String::with_capacity(tex.len());
    // The accents that wait for their letter, outermost first.
    let mut accents = Vec::new();
    let mut rest = tex;
    while let Some(first) = rest.chars().next() {
        let (token, after) = rest.split_at(first.len_utf8());
        rest = after;
        let letters = match first {
            '{' | '$' => continue,
            '}' => {
                accents.clear();
                continue;
            }
            ' ' if !accents.is_empty() => continue,
            '~' => " ",
            '\\' => {
                let command = take_command(&mut rest);
                if let Some(mark) = accent(command) {
                    accents.push(mark);
                    continue;
                }
                // `\emph{x}` is its argument, and `\alpha` or `\&` its own name.
                let takes_argument = command.starts_with(char::is_alphabetic)
                    && rest.starts_with('{')
                    && !rest.starts_with("{}");
                symbol(command).unwrap_or(if takes_argument { "" } else { command })
            }
            _ => token,
        };
        text.push_str(match letters {
            // The dot is only left off to make room for the accent.
            "ı" if !accents.is_empty() => "i",
            "ȷ" if !accents.is_empty() => "j",
            _ => letters,
        });
        text.extend(accents.drain(..).rev());
    }
    text.nfc().collect()
}

/// Takes what follows a backslash: one sign, or a word. TeX drops the spaces after a word.
fn take_command<'a>(rest: &mut &'a str) -> &'a str {
    let word_length = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
    let length =
        if word_length > 0 { word_length } else { rest.chars().next().map_or(0, char::len_utf8) };
    let (command, after) = rest.split_at(length);
    let is_known_word = word_length > 0 && (accent(command).is_some() || symbol(command).is_some());
    *rest = if is_known_word { after.trim_start() } else { after };
    command
}
