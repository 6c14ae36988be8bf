//! Splits a field into its authors.
//!
//! A comma may divide two people, as in `Arn A., Bel B.`, or one name, as in `Arn, Ada`. One field
//! often cannot tell which, so the style is decided for the whole column.

/// What divides the authors in a column.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Style {
    /// What the user named, and nothing else.
    Given(String),
    Semicolons,
    Bars,
    Lines,
    /// `Arn, Ada and Bel, Bo`.
    And,
    /// `Arn A., Bel B.`, `Arn, A., Bel, B.` or `Ada Arn, Bo Bel and Cy Cor`.
    Commas,
    /// `Arn, Bel, Cor`.
    Surnames,
    /// `Arn A, Bel B; The Study Group.`, with a full stop at the end.
    PubMed,
}

impl Style {
    /// The style that most of these fields show.
    pub fn of<'a>(fields: impl Iterator<Item = &'a str> + Clone) -> Self {
        let votes =
            |test: &dyn Fn(&str) -> bool| fields.clone().filter(|field| test(field)).count();
        let unmarked = |field: &str| !field.contains([';', '|']);
        let with_commas = votes(&|field| unmarked(field) && field.contains(','));
        let comma_lists = votes(&|field| unmarked(field) && is_comma_list(field));
        let surname_lists = votes(&|field| unmarked(field) && is_surname_list(field));
        // `De Luca, Maria Rosa` looks like a list, but then most fields with a comma do not.
        let comma_lists = if 2 * comma_lists > with_commas { comma_lists } else { 0 };
        let tally = [
            (votes(&|field| field.trim().contains('\n')), Self::Lines),
            (votes(&|field| unmarked(field) && split_at_and(field).len() > 1), Self::And),
            (comma_lists, Self::Commas),
            (if 10 * surname_lists > with_commas { with_commas } else { 0 }, Self::Surnames),
            (votes(&|field| field.contains('|')), Self::Bars),
            (votes(&|field| field.contains(';')), Self::Semicolons),
        ];
        // Among equals the last wins.
        tally.into_iter().max_by_key(|(votes, _)| *votes).map_or(Self::Semicolons, |best| best.1)
    }

    /// How a notice puts it.
    pub fn description(&self) -> String {
        match self {
            Self::Given(separator) => crate::error::quoted(separator),
            Self::Semicolons => "semicolons".into(),
            Self::Bars => "bars".into(),
            Self::Lines => "line breaks".into(),
            Self::And => "\"and\"".into(),
            Self::Commas | Self::Surnames | Self::PubMed => "commas".into(),
        }
    }

    /// The names in a field, trimmed. An empty place between two marks stays, to keep ids in step.
    pub fn split<'a>(&self, field: &'a str) -> Vec<&'a str> {
        let field = field.trim();
        let at = |mark: &str| field.split(mark).map(str::trim).collect::<Vec<_>>();
        match self {
            Self::Given(separator) => at(separator),
            Self::Bars => at("|"),
            Self::PubMed => split_pubmed(field),
            // Joined files mix styles, and a semicolon is never part of a name.
            _ if field.contains(';') => {
                let names = field.trim_end_matches(';').split(';').map(str::trim);
                names.map(|name| name.strip_prefix("and ").unwrap_or(name)).collect()
            }
            Self::Lines => at("\n"),
            Self::Surnames => split_at_and(field)
                .into_iter()
                .flat_map(|part| part.split(','))
                .map(str::trim)
                .collect(),
            Self::Commas => split_at_and(field).into_iter().flat_map(split_at_commas).collect(),
            Self::And => split_at_and(field),
            Self::Semicolons => {
                let names = split_at_commas(field);
                let is_list = names.iter().all(|name| ends_in_initials(name));
                if is_list { names } else { vec![field] }
            }
        }
    }
}

/// Splits at each `and` or `&` that stands between spaces and outside braces.
pub(super) fn split_at_and(field: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut depth = 0usize;
    let mut name_start = 0;
    let mut word_start = 0;
    for (at, letter) in field.char_indices() {
        match letter {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            _ if letter.is_whitespace() => {
                let word = &field[word_start..at];
                if depth == 0 && word_start > 0 && (word.eq_ignore_ascii_case("and") || word == "&")
                {
                    names.push(field[name_start..word_start].trim().trim_end_matches(','));
                    name_start = at;
                }
                word_start = at + letter.len_utf8();
            }
            _ => {}
        }
    }
    names.push(field[name_start..].trim());
    names
}

/// Splits at the commas that stand between people.
fn split_at_commas(field: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut name_start = 0;
    let mut piece_start = 0;
    // Whether the current name is so far one word, and so may be a family name that awaits its given one.
    let mut is_one_word = false;
    for piece in field.split(',') {
        let words = piece.split_whitespace().count();
        let is_given_name = is_one_word && words == 1;
        let continues = is_suffix(piece) || is_initials(piece) || is_given_name;
        if piece_start > 0 && !continues {
            names.push(field[name_start..piece_start - 1].trim());
            name_start = piece_start;
        }
        is_one_word = name_start == piece_start && words == 1;
        piece_start += piece.len() + 1;
    }
    names.push(field[name_start..].trim());
    names.retain(|name| !name.is_empty());
    names
}

/// Groups stand apart from the people, beyond a semicolon. They are no authors, as in MEDLINE.
fn split_pubmed(field: &str) -> Vec<&str> {
    let field = field.strip_suffix('.').unwrap_or(field);
    let mut names = Vec::new();
    for part in field.split(';') {
        let pieces: Vec<_> = part.split(',').map(str::trim).collect();
        let people =
            pieces.iter().filter(|piece| ends_in_initials(piece) || **piece == "et al").count();
        if 2 * people >= pieces.len() {
            names.extend(pieces);
        }
    }
    names
}

fn is_comma_list(field: &str) -> bool {
    let has_two_words =
        |name: &&str| name.split([' ', '.', ',']).filter(|word| !word.is_empty()).count() > 1;
    let parts = split_at_and(field).into_iter().map(split_at_commas);
    let lists: Vec<_> = parts.filter(|names| names.len() > 1).collect();
    // One author in a long list may have a single name.
    !lists.is_empty()
        && lists.iter().all(|names| {
            4 * names.iter().filter(|name| has_two_words(name)).count() >= 3 * names.len()
        })
}

/// Whether a field is single words that cannot be paired off as family and given names.
fn is_surname_list(field: &str) -> bool {
    let is_surname = |piece: &str| {
        piece.split_whitespace().count() == 1 && !is_initials(piece) && !is_suffix(piece)
    };
    let count = field.split(',').count();
    count > 1 && count % 2 == 1 && field.split(',').all(is_surname)
}

fn is_suffix(piece: &str) -> bool {
    ["Jr", "Sr", "II", "III", "IV", "2nd", "3rd", "4th"]
        .contains(&piece.trim().trim_end_matches('.'))
}

/// Whether a text is only initials: `A`, `AB`, `A. B.`, `J.-P.`, or with dots `Yu.A.`.
fn is_initials(text: &str) -> bool {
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
