//! Splits a list at its separator, except where that is part of an entry.

/// The entries of a list, trimmed. An empty place between two separators stays.
pub(crate) fn split<'a>(list: &'a str, separator: &str) -> Vec<&'a str> {
    if separator != ";" {
        return list.split(separator).map(str::trim).collect();
    }
    let mut entries = Vec::new();
    let mut start = 0;
    for at in memchr::memchr_iter(b';', list.as_bytes()) {
        let (before, after) = (&list[start..at], &list[at + 1..]);
        if !(is_within_doi(before, after) || is_within_brackets(before, after)) {
            entries.push(before.trim());
            start = at + 1;
        }
    }
    entries.push(list[start..].trim());
    entries
}

/// No DOI or bracket is longer, and a bound keeps splitting linear.
const REACH: usize = 2000;

fn is_doi(word: &str) -> bool {
    word.match_indices("10.").any(|(at, start)| {
        let prefix = word[at + start.len()..].split_once('/').map(|(prefix, _)| prefix);
        prefix.is_some_and(crate::number::is_digits)
    })
}

/// Older DOIs end like `3.0.CO;2-9`, and some databases write their `<` as `&lt;`.
fn is_within_doi(before: &str, after: &str) -> bool {
    if !after.starts_with(|next: char| !next.is_whitespace()) {
        return false;
    }
    let length = before.bytes().rev().take(REACH).position(|byte| byte == b' ');
    let word = match length {
        Some(length) => &before[before.len() - length..],
        None if before.len() < REACH => before,
        None => return false,
    };
    if !is_doi(word) {
        return false;
    }
    let ends_entity = ["&lt", "&gt", "&amp", "&LT", "&GT"].iter().any(|name| word.ends_with(name));
    // Without spaces between entries, the next may start with a year or be a DOI itself.
    let digits = after.bytes().take_while(u8::is_ascii_digit).count();
    ends_entity || digits == 1
}

/// Web of Science puts the authors of an address before it: `[Arn, A; Bel, B] Univ Alby`.
fn is_within_brackets(before: &str, after: &str) -> bool {
    let is_bracket = |byte: &u8| matches!(byte, b'[' | b']');
    before.trim_start().starts_with('[')
        && before.bytes().rev().take(REACH).find(is_bracket) == Some(b'[')
        && after.bytes().take(REACH).find(is_bracket) == Some(b']')
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn a_semicolon_within_a_doi_or_an_address_divides_nothing() {
        let entries = [
            "Arn A, 1990, J THINGS, DOI 10.1002/(SICI)1097-4571(199009)41:6<391::AID-ASI1>3.0.CO;2-9",
            "2001, NATURE, DOI 10.1175/1520-0442(2001)014&lt;1:X&gt;2.0.CO;2",
            "10.1000/plain",
            "10.1000/next",
            "[Arn, A; Bel, B] Univ Alby",
            "[Anonymous], 1999",
            "3D printing",
        ];
        for separator in [";", "; "] {
            assert_eq!(split(&entries.join(separator), ";"), entries);
        }
    }
}
