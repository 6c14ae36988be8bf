//! What the parts of a person's name look like.

/// How many words and initials a text has.
pub(super) fn word_count(text: &str) -> usize {
    text.split([' ', '.', ',']).filter(|word| word.contains(char::is_alphanumeric)).count()
}

/// Whether a text only follows a name, as `Jr.` and `PhD` do.
pub(super) fn is_suffix(text: &str) -> bool {
    const SUFFIXES: [&str; 13] =
        ["Jr", "Sr", "II", "III", "IV", "2nd", "3rd", "4th", "PhD", "Ph.D", "MSc", "DPhil", "Esq"];
    SUFFIXES.contains(&text.trim().trim_end_matches('.'))
}

/// Whether a text is only initials: `A`, `AB`, `A. B.`, `J.-P.`, or with dots `Yu.A.`.
pub(super) fn is_initials(text: &str) -> bool {
    const MOST_UNDOTTED: usize = 4;
    let is_word = |word: &str| {
        let mut letters = word.split(['.', '-']).filter(|letters| !letters.is_empty()).peekable();
        let is_initial = |letters: &str| match letters.chars().count() {
            1 => letters.chars().all(|letter| letter.is_uppercase() || word.contains('.')),
            2 | 3 if word.ends_with('.') => letters.starts_with(char::is_uppercase),
            count => count <= MOST_UNDOTTED && letters.chars().all(char::is_uppercase),
        };
        letters.peek().is_some() && letters.all(is_initial)
    };
    !text.trim().is_empty() && text.split_whitespace().all(is_word)
}

/// Whether a name is like `Arn A.`, `Arn, A.B.` or `Arn AB Jr`.
pub(super) fn ends_in_initials(name: &str) -> bool {
    let mut words = name.split([' ', ',']).filter(|word| !word.is_empty() && !is_suffix(word));
    words.next_back().is_some_and(is_initials) && words.next().is_some()
}

/// Whether a name has more marks than one person's would.
pub(super) fn looks_like_a_list(name: &str) -> bool {
    let parts = name.split(',').filter(|part| !is_suffix(part) && !is_initials(part)).count();
    (parts > 2 && !name.contains('(')) || name.contains([';', '|']) || name.matches('/').count() > 1
}
