//! A condition on an attribute, such as `year>=2020`.

use netspine_formats::Value;
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::cmp::Ordering;
use std::{fmt, str::FromStr};

/// An attribute, one of `=`, `!=`, `<`, `<=`, `>`, `>=` or `~` (contains), and a value.
///
/// Numbers compare as numbers, and texts in any letter case.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Filter {
    attribute: String,
    relation: Relation,
    value: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Contains,
}

/// The first spelling of each is the one that is written.
const SPELLINGS: [(&str, Relation); 8] = [
    ("=", Relation::Equal),
    ("==", Relation::Equal),
    ("!=", Relation::Unequal),
    ("<", Relation::Less),
    ("<=", Relation::AtMost),
    (">", Relation::Greater),
    (">=", Relation::AtLeast),
    ("~", Relation::Contains),
];

impl Filter {
    /// The filter `attribute signs value`, whatever letters the two hold. `signs` is a relation.
    #[doc(hidden)]
    pub fn of(attribute: &str, signs: &str, value: impl ToString) -> Self {
        let found = SPELLINGS.iter().find(|(spelling, _)| *spelling == signs);
        let relation = found.expect("the signs are those of a relation").1;
        Self { attribute: attribute.to_owned(), relation, value: value.to_string() }
    }

    /// The name of the attribute that it tests.
    pub fn attribute(&self) -> &str {
        &self.attribute
    }

    /// The value that it compares with.
    pub fn value(&self) -> &str {
        &self.value
    }

    /// Whether a value passes, or `None` if it cannot be compared, as `n/a` cannot with 2020.
    #[doc(hidden)]
    pub fn passes(&self, value: &Value) -> Option<bool> {
        let text = value.to_string().trim().to_lowercase();
        let wanted = self.value.to_lowercase();
        if text.is_empty() {
            return None;
        }
        if self.relation == Relation::Contains {
            return Some(text.contains(&wanted));
        }
        // Long whole numbers, such as ids, differ in digits that a float does not hold.
        let whole_numbers = text.parse::<i64>().ok().zip(wanted.parse().ok());
        // Beside a number, a date such as 2020-03-01 counts as its year.
        let ordering =
            match (whole_numbers, as_number(&text).or(year_of(&text)), as_number(&wanted)) {
                (Some((own, other)), ..) => own.cmp(&other),
                (_, Some(own), Some(other)) => own.partial_cmp(&other)?,
                (_, None, Some(_)) if self.is_about_order() => return None,
                _ => text.cmp(&wanted),
            };
        self.accepts(ordering)
    }

    /// Whether a value passes that compares like this with its own, or `None` if it tests a text.
    #[doc(hidden)]
    pub fn accepts(&self, ordering: Ordering) -> Option<bool> {
        Some(match self.relation {
            Relation::Equal => ordering.is_eq(),
            Relation::Unequal => ordering.is_ne(),
            Relation::Less => ordering.is_lt(),
            Relation::AtMost => ordering.is_le(),
            Relation::Greater => ordering.is_gt(),
            Relation::AtLeast => ordering.is_ge(),
            Relation::Contains => return None,
        })
    }

    /// Whether it asks for what is less or greater.
    #[doc(hidden)]
    pub fn is_about_order(&self) -> bool {
        !matches!(self.relation, Relation::Equal | Relation::Unequal | Relation::Contains)
    }

    /// Whether it makes sense for an attribute of numbers.
    #[doc(hidden)]
    pub fn suits_numbers(&self) -> bool {
        self.relation == Relation::Contains || as_number(&self.value).is_some()
    }
}

fn as_number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

fn year_of(date: &str) -> Option<f64> {
    let (year, _) = date.split_once(['-', '/'])?;
    as_number(year).filter(|_| year.len() == 4)
}

impl FromStr for Filter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || {
            Error::Usage(format!(
                "'{text}' is not a filter; write an attribute, one of = != < <= > >= ~ and a value, \
                 in quotes for a shell, as in 'year>=2020'"
            ))
        };
        let (attribute, rest) = split_after_attribute(text).ok_or_else(malformed)?;
        let value = rest.trim_start_matches(is_sign);
        let signs = &rest[..rest.len() - value.len()];
        let found = SPELLINGS.iter().find(|(spelling, _)| *spelling == signs);
        let filter = Self {
            attribute: unquoted(attribute).to_owned(),
            relation: found.ok_or_else(malformed)?.1,
            value: unquoted(value).to_owned(),
        };
        // Only in quotes may a value start with a sign.
        if filter.attribute.is_empty()
            || filter.value.is_empty()
            || value.trim().starts_with(is_sign)
        {
            return Err(malformed());
        }
        Ok(filter)
    }
}

const QUOTES: [char; 2] = ['"', '\''];

fn is_sign(letter: char) -> bool {
    "=!<>~".contains(letter)
}

/// The attribute, and the text from the relation on.
fn split_after_attribute(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let closing_quote = QUOTES.iter().find_map(|&quote| text.strip_prefix(quote)?.find(quote));
    let after_quotes = closing_quote.map_or(0, |at| at + 2);
    let first_sign = after_quotes + text[after_quotes..].find(is_sign)?;
    // A name may have a pair of signs, as VOSviewer's weight<Links> does.
    let after_pair = text[first_sign..].strip_prefix('<').and_then(|inside| {
        let (name, rest) = inside.split_once('>')?;
        let is_value =
            name.trim_start().starts_with(|first| is_sign(first) || QUOTES.contains(&first));
        let relation = rest.find(is_sign).filter(|_| !is_value)?;
        Some(text.len() - rest.len() + relation)
    });
    Some(text.split_at(after_pair.unwrap_or(first_sign)))
}

fn unquoted(text: &str) -> &str {
    let text = text.trim();
    let inner = QUOTES.iter().find_map(|&quote| text.strip_prefix(quote)?.strip_suffix(quote));
    inner.map_or(text, str::trim)
}

impl fmt::Display for Filter {
    /// A text that reads back as this filter, with quotes only where it needs them.
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { attribute, relation, value } = self;
        let spelling = SPELLINGS.iter().find(|(_, other)| other == relation);
        let signs = spelling.map_or("", |found| found.0);
        let quote = if attribute.contains('"') { '\'' } else { '"' };
        let texts = [
            format!("{attribute}{signs}{value}"),
            format!("{attribute}{signs}\"{value}\""),
            format!("{quote}{attribute}{quote}{signs}\"{value}\""),
        ];
        let faithful = texts.iter().find(|text| text.parse().as_ref() == Ok(self));
        formatter.write_str(faithful.unwrap_or(&texts[0]))
    }
}

impl TryFrom<String> for Filter {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Filter> for String {
    fn from(filter: Filter) -> Self {
        filter.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn passes(filter: &str, text: &str) -> Option<bool> {
        filter.parse::<Filter>().unwrap().passes(&Value::Text(text.to_owned()))
    }

    #[test]
    fn numbers_dates_and_words_compare_as_people_mean_them() {
        assert_eq!(passes("n<10", "9"), Some(true));
        assert_eq!(passes("n=2", "2.0"), Some(true));
        assert_eq!(passes("id=9007199254740993", "9007199254740992"), Some(false));
        assert_eq!(passes("date<=2020", "2020-12-31"), Some(true));
        assert_eq!(passes("date>=2020-06", "2020-05-31"), Some(false));
        assert_eq!(passes("year>=2020", "in press"), None);
        assert_eq!(passes(" state == 'co' ", "CO"), Some(true));
        assert_eq!(passes("title~NETWORK", "Convex networks"), Some(true));
    }

    #[test]
    fn a_quoted_value_is_a_value() {
        for value in ["<18", ">=65", "=", "~", "a>b=c", "<x>=", "'90s'"] {
            for relation in ["=", "!=", "<", "~"] {
                for attribute in ["age", "weight<Links>", "'a=b'"] {
                    let text = format!("{attribute} {relation} \"{value}\"");
                    let filter: Filter = text.parse().unwrap();
                    assert_eq!((&*filter.attribute, &*filter.value), (unquoted(attribute), value));
                    assert_eq!(filter.to_string().parse(), Ok(filter), "{text}");
                }
            }
        }
        assert_eq!(passes("age=\"<18\"", "<18"), Some(true));
        assert_eq!(passes("age=\"<18\"", "17"), Some(false));
    }

    #[test]
    fn a_filter_reads_back_from_its_text_and_a_broken_one_is_refused() {
        for text in ["year>=2020", "weight<Total links>>5", "name~a=b", "x!=-1"] {
            assert_eq!(text.parse::<Filter>().unwrap().to_string(), text);
        }
        for text in ["year", ">=2020", "year>=", "year=>2020", "year> =2020"] {
            assert!(text.parse::<Filter>().is_err(), "{text}");
        }
    }
}
