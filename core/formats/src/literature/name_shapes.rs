//! What the parts of a person's name look like.

/// Text from a web page or a word processor has other spaces than the plain one.
pub(super) fn is_space_or(letter: char, marks: &str) -> bool {
    letter.is_whitespace() || marks.contains(letter)
}

/// How many words and initials a text has. A whole name in Chinese, Japanese or Korean script
/// counts as the two words that it is.
pub(super) fn word_count(text: &str) -> usize {
    let words = text
        .split(|letter| is_space_or(letter, ".,"))
        .filter(|word| word.contains(char::is_alphanumeric));
    words.map(|word| if is_unspaced_name(word) { 2 } else { 1 }).sum()
}

/// A family name or a given name alone seldom has more than two such characters.
fn is_unspaced_name(word: &str) -> bool {
    let is_han_or_hangul =
        |letter| matches!(letter, '\u{3400}'..='\u{9fff}' | '\u{ac00}'..='\u{d7a3}');
    word.chars().filter(|&letter| is_han_or_hangul(letter)).count() > 2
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
    // Beside an initial, a run of capitals is a surname, as in `D DOV`.
    let is_run = |word: &str| word.chars().count() > 1 && !word.contains(['.', '-']);
    let words = || text.split_whitespace();
    match words().count() {
        0 => false,
        1 => words().all(is_word),
        _ => words().all(|word| is_word(word) && !is_run(word)),
    }
}

/// Whether a name is like `Arn A.`, `Arn, A.B.` or `Arn AB Jr`.
pub(super) fn ends_in_initials(name: &str) -> bool {
    let mut words = name
        .split(|letter| is_space_or(letter, ","))
        .filter(|word| !word.is_empty() && !is_suffix(word));
    words.next_back().is_some_and(is_initials) && words.next().is_some()
}

/// Whether a name has more marks than one person's would.
pub(super) fn looks_like_a_list(name: &str) -> bool {
    let parts = name.split(',').filter(|part| !is_suffix(part) && !is_initials(part)).count();
    (parts > 2 && !name.contains('(')) || name.contains([';', '|']) || name.matches('/').count() > 1
}

/// A name without the e-mail address that follows it, bare, in brackets or after a label.
pub(super) fn without_address(name: &str) -> &str {
    let Some(sign) = name.find('@') else { return name };
    let is_gap = |letter: char| is_space_or(letter, ",;:(<[");
    let before = name[..sign].trim_end_matches(|letter| !is_gap(letter)).trim_end_matches(is_gap);
    let unlabelled = match before.rsplit_once(is_gap) {
        Some((person, word)) if word.replace('-', "").eq_ignore_ascii_case("email") => {
            person.trim_end_matches(is_gap)
        }
        _ => before,
    };
    // A list of bare addresses, or of handles such as `@ada`, names people by those.
    let is_address = name[sign..].contains('.') && !name[..sign].ends_with(is_gap);
    if is_address && !unlabelled.is_empty() { unlabelled } else { name }
}
