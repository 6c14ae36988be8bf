//! Countries under their usual spellings, and the country of an address.

use crate::spelling::push_letters;
use foldhash::HashMap;
use std::sync::LazyLock;

const UNITED_STATES: &str = "United States";
/// American addresses often end with the state.
const STATES: &str = "Alabama,Alaska,Arizona,Arkansas,California,Colorado,Connecticut,Delaware,\
    District of Columbia,Florida,Hawaii,Idaho,Illinois,Indiana,Iowa,Kansas,Kentucky,Louisiana,Maine,\
    Maryland,Massachusetts,Michigan,Minnesota,Mississippi,Missouri,Montana,Nebraska,Nevada,\
    New Hampshire,New Jersey,New Mexico,New York,North Carolina,North Dakota,Ohio,Oklahoma,Oregon,\
    Pennsylvania,Rhode Island,South Carolina,South Dakota,Tennessee,Texas,Utah,Vermont,Virginia,\
    Washington,Wisconsin,Wyoming";
const STATE_CODES: &str = "AL AK AZ AR CA CO CT DC DE FL GA HI ID IL IN IA KS KY LA ME MD MA MI MN MS MO \
    MT NE NV NH NJ NM NY NC ND OH OK OR PA RI SC SD TN TX UT VT VA WA WV WI WY";
/// Those of Canada that are no other country's or state's.
const PROVINCE_CODES: [&str; 6] = ["AB", "BC", "MB", "NB", "ON", "QC"];
/// These tell the state of Georgia from the country.
const TOWNS_OF_THE_STATE: [&str; 6] =
    ["Atlanta", "Athens", "Augusta", "Savannah", "Decatur", "Macon"];
/// "Democratic Republic of the Congo".
const MOST_WORDS: usize = 5;

#[derive(Default)]
struct Countries {
    by_code: HashMap<&'static str, &'static str>,
    by_spelling: HashMap<String, &'static str>,
}

static COUNTRIES: LazyLock<Countries> = LazyLock::new(|| {
    let mut countries = Countries::default();
    let lines = include_str!("countries.txt").lines().skip(1);
    for (code, spellings) in lines.filter_map(|line| line.split_once(' ')) {
        let name = spellings.split('|').next().unwrap_or_default();
        countries.by_code.insert(code, name);
        countries.by_spelling.extend(spellings.split('|').map(|spelling| (key(spelling), name)));
    }
    countries.by_spelling.extend(STATES.split(',').map(|state| (key(state), UNITED_STATES)));
    countries
});

fn key(spelling: &str) -> String {
    let mut key = String::new();
    push_letters(&spelling.replace('&', "and"), &mut key);
    key.retain(char::is_alphabetic);
    key
}

/// The country that a name or a two-letter code stands for.
pub(super) fn named(name: &str) -> Option<&'static str> {
    let name = name.trim();
    let by_code = COUNTRIES.by_code.get(name).filter(|_| name != "--");
    let by_spelling = || COUNTRIES.by_spelling.get(&key(name.trim_start_matches("The ")));
    by_code.or_else(by_spelling).copied()
}

/// The country that an address ends with, before any postcode or e-mail address.
pub(super) fn of_address(address: &str) -> Option<&'static str> {
    let address = address.split("Electronic address").next().unwrap_or_default();
    // PubMed adds the authors of an address in brackets.
    let bracketed = address
        .trim_end_matches(['.', ' '])
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once('('));
    let is_name = |(before, _): &(&str, &str)| {
        before
            .rsplit(',')
            .next()
            .is_some_and(|last| named(&address[before.len() - last.len()..]).is_some())
    };
    let address = bracketed.filter(|parts| !is_name(parts)).map_or(address, |(before, _)| before);
    let words_of = |part: &'_ str| -> Vec<String> {
        let words = part.split_whitespace().filter(|word| !word.contains('@') && !is_filler(word));
        // Scopus glues a postcode to the word before it.
        let bare = words
            .map(|word| word.trim_end_matches(|last: char| !last.is_alphabetic() && last != '&'));
        bare.filter(|word| !word.is_empty()).map(str::to_owned).collect()
    };
    let mut parts = address.rsplit(',').map(words_of).filter(|words| !words.is_empty());
    let last = parts.next()?;
    let spelled = |words: &[String]| COUNTRIES.by_spelling.get(&key(&words.join(" "))).copied();
    let mut endings =
        (last.len().saturating_sub(MOST_WORDS)..last.len()).map(|start| &last[start..]);
    let is_state =
        matches!(&last[..], [code] if STATE_CODES.split_whitespace().any(|state| state == code));
    let found = endings.find_map(spelled).or(is_state.then_some(UNITED_STATES));
    let found = found
        .or(matches!(&last[..], [code] if PROVINCE_CODES.contains(&code.as_str()))
            .then_some("Canada"));
    match found.or_else(|| spelled(&parts.next()?))? {
        "Georgia" if TOWNS_OF_THE_STATE.iter().any(|town| address.contains(town)) => {
            Some(UNITED_STATES)
        }
        country => Some(country),
    }
}

/// A postcode such as `P6G`, or a word that introduces an e-mail address.
fn is_filler(word: &str) -> bool {
    let is_postcode = word.len() <= 5 && word.contains(|letter: char| letter.is_ascii_digit());
    is_postcode || matches!(word.trim_end_matches(['.', ':']), "Email" | "E-mail")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_gives_its_country() {
        let addresses = [
            ("[Arn, A; Bel, B] Univ Alby, Beijing 100124, Peoples R China.", "China"),
            ("Alby Univ, Stanford, CA 94305 USA", "United States"),
            ("Alby Univ, New York, NY 10027.", "United States"),
            ("Alby Univ, Albuquerque, New Mexico", "United States"),
            ("Alby Univ, Atlanta, Georgia", "United States"),
            ("Alby Univ, Tbilisi, Georgia", "Georgia"),
            ("Univ Alby, Belfast, Antrim, North Ireland", "United Kingdom"),
            ("Alby Institute, London, U.K. arn@example.org.", "United Kingdom"),
            ("Alby Institute, Seoul, Korea. Electronic address: arn@example.org.", "South Korea"),
            ("Alby Institute, Taipei, Taiwan, Republic of China", "Taiwan"),
            ("Alby Institute, Lae, Papua New Guinea", "Papua New Guinea"),
            ("Alby Institute, Delft, The Netherlands", "Netherlands"),
            ("Alby Institute, Ankara, Turkiye, 06800", "Turkey"),
            ("Alby Univ, Edmonton, AB, Canada P6G 2M7.", "Canada"),
            ("Alby Univ, Kingston, ON.", "Canada"),
            ("Alby Univ, Porto Alegre, Brazil (Drs Arn, Bel).", "Brazil"),
            ("ALBY UNIV, ILIDZA, BOSNIA & HERCEG.", "Bosnia and Herzegovina"),
            ("Alby Univ, Seoul, Korea (South)", "South Korea"),
            ("Alby Institute, Hanoi, Viet Nam", "Vietnam"),
        ];
        for (address, country) in addresses {
            assert_eq!(of_address(address), Some(country), "{address}");
        }
        assert_eq!(of_address("Univ New England, Armidale"), None);
        assert_eq!(
            [named("GB"), named("IN"), named("Borea")],
            [Some("United Kingdom"), Some("India"), None]
        );
    }
}
