//! Lists with nothing between the names, as Springer exports them: `Ada ArnBo Bel`.

use super::name_shapes::{is_space_or, word_count};

/// Within a surname, these are followed by a capital.
const PREFIXES: [&str; 13] =
    ["Mc", "Mac", "Fitz", "De", "Del", "Di", "Du", "La", "Le", "Van", "Von", "Al", "El"];

/// The names in a field. One starts at a capital that follows a small letter, as long as every
/// name keeps two words: `DeWitt` and `XiaoMing` stay whole.
pub(super) fn split(field: &str) -> Vec<&str> {
    let seams = seams(field);
    let mut names = Vec::new();
    let mut start = 0;
    for (position, &seam) in seams.iter().enumerate() {
        let name = &field[start..seam];
        let piece = &field[seam..seams.get(position + 1).copied().unwrap_or(field.len())];
        let last_word = name.rsplit(|letter| is_space_or(letter, "-.")).next().unwrap_or(name);
        let is_last_piece = position + 1 == seams.len();
        // `Du` and `Le` are surnames too, if a whole name follows.
        let awaits_surname = matches!(last_word, "Mc" | "Mac" | "Fitz")
            || (word_count(piece) < 2 && (is_last_piece || PREFIXES.contains(&last_word)));
        if word_count(name) > 1 && !awaits_surname {
            names.push(name.trim());
            start = seam;
        }
    }
    names.push(field[start..].trim());
    names
}

/// Where a capital follows a small letter, or the dot of `Jr.`.
fn seams(field: &str) -> Vec<usize> {
    let is_seam = |&(at, letter): &(usize, char)| {
        let before = &field[..at];
        letter.is_uppercase() && (before.ends_with(char::is_lowercase) || before.ends_with("Jr."))
    };
    field.char_indices().filter(is_seam).map(|(at, _)| at).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn names_with_a_capital_inside_stay_whole() {
        let names = [
            "Ada McArn Bel",
            "XiaoMing Du",
            "Bo DeWitt",
            "U. Ram Cor",
            "Éva Dov Jr.",
            "Şen Le",
            "Gil LaFay",
        ];
        assert_eq!(super::split(&names.concat()), names);
    }
}
