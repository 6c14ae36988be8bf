//! A column of node or edge data.

use std::borrow::Cow;

/// A number or a text for each node, or for each edge. Any of them may be missing.
///
/// ```
/// let year = backbone_api::Attribute::of_numbers("year", [Some(1998.0), None]);
/// assert_eq!([year.number(0), year.number(1)], [Some(1998.0), None]);
/// assert_eq!(year.text(0).as_deref(), Some("1998"));
/// ```
#[derive(Clone, Debug)]
pub struct Attribute {
    name: String,
    values: Values,
}

#[derive(Clone, Debug)]
enum Values {
    /// NaN stands for a missing value.
    Numbers(Vec<f64>),
    Texts(Vec<Option<String>>),
}

impl Attribute {
    /// A column of numbers, in which NaN counts as missing too.
    pub fn of_numbers(name: &str, numbers: impl IntoIterator<Item = Option<f64>>) -> Self {
        let numbers = numbers.into_iter().map(|number| number.unwrap_or(f64::NAN));
        Self { name: name.to_owned(), values: Values::Numbers(numbers.collect()) }
    }

    /// A column of text.
    pub fn of_texts(name: &str, texts: impl IntoIterator<Item = Option<String>>) -> Self {
        Self { name: name.to_owned(), values: Values::Texts(texts.into_iter().collect()) }
    }

    /// The name of the column.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The number of a node or an edge; `None` if it is missing, or the column holds text.
    pub fn number(&self, index: usize) -> Option<f64> {
        self.numbers().map(|numbers| numbers[index]).filter(|number| !number.is_nan())
    }

    /// The value of a node or an edge as text, so that categories may also be coded as numbers.
    pub fn text(&self, index: usize) -> Option<Cow<'_, str>> {
        match &self.values {
            Values::Numbers(_) => self.number(index).map(|number| number.to_string().into()),
            Values::Texts(texts) => texts[index].as_deref().map(Cow::Borrowed),
        }
    }

    /// A whole column of numbers, with NaN for those that are missing.
    pub fn numbers(&self) -> Option<&[f64]> {
        match &self.values {
            Values::Numbers(numbers) => Some(numbers),
            Values::Texts(_) => None,
        }
    }

    /// A whole column of text.
    pub fn texts(&self) -> Option<&[Option<String>]> {
        match &self.values {
            Values::Numbers(_) => None,
            Values::Texts(texts) => Some(texts),
        }
    }

    pub(crate) fn len(&self) -> usize {
        match &self.values {
            Values::Numbers(numbers) => numbers.len(),
            Values::Texts(texts) => texts.len(),
        }
    }
}
