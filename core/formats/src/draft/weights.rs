//! Parses and checks weights, and settles a file's decimal mark.

use crate::ReadOptions;
use crate::error::{ErrorKind, Place, Problem, Result, each_of, quoted};
use crate::notes::Notes;
use crate::number::{self, is_grouped};
use crate::text::TextList;
use netspine_messages::flag::{DECIMAL, MISSING, NEGATIVE, UNWEIGHTED};
use netspine_messages::{Code, Text, text};

/// How surely a column of this name holds the weights; 0 is surest.
pub(crate) fn weight_rank(name: &str) -> Option<usize> {
    const NAMES: [&str; 11] = [
        "weight",
        "weights",
        "edgeweight",
        "combinedscore",
        "value",
        "strength",
        "count",
        "frequency",
        "freq",
        "wt",
        "w",
    ];
    let letters = name.chars().filter(|letter| letter.is_alphanumeric());
    let name: String = letters.map(|letter| letter.to_ascii_lowercase()).collect();
    NAMES.iter().position(|known| *known == name)
}

/// Whether a column of this name holds flows.
pub(crate) fn names_a_flow(name: &str) -> bool {
    ["flow", "flows"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether a column of this name holds lengths, so that a large value is a weak tie.
pub(super) fn names_a_distance(name: &str) -> bool {
    const WORDS: [&str; 9] =
        ["distance", "distances", "dist", "length", "km", "miles", "metres", "meters", "cost"];
    name.to_lowercase()
        .split(|letter: char| !letter.is_alphabetic())
        .any(|word| WORDS.contains(&word))
}

/// Like [`weight_rank`], but where weights are distances, a column named so is second only to `weight`.
pub(crate) fn weight_rank_under(options: &ReadOptions, name: &str) -> Option<usize> {
    match weight_rank(name) {
        Some(0) => Some(0),
        _ if options.distances && names_a_distance(name) => Some(1),
        rank => rank.map(|rank| rank + 1),
    }
}

pub(crate) struct Weights {
    values: Vec<f64>,
    /// Under `--unweighted`, any weight will do.
    lenient: bool,
    allows_negative: bool,
    /// Whether a missing weight may stand, as NaN, until its row is left out.
    allows_missing: bool,
    /// Where distances of zero stand, by edge. They are errors unless their edges are loops.
    zeros: Option<Vec<(usize, Place)>>,
    /// The decimal mark, once the user or a number has shown it.
    mark: Option<char>,
    /// The mark that the rest of the file suggests. It decides `1,234` and `1.234` only in its own favour.
    pub likely_mark: char,
    /// Weights like `1,234`, which wait for another to show the mark.
    undecided: Vec<(usize, Place)>,
    undecided_texts: TextList,
}

impl Weights {
    pub fn new(options: &ReadOptions) -> Self {
        Self {
            values: Vec::new(),
            lenient: options.unweighted || options.project,
            allows_negative: options.negative.is_some(),
            allows_missing: options.missing.is_some(),
            zeros: (options.distances && !options.unweighted && !options.project).then(Vec::new),
            mark: options.decimal,
            likely_mark: '.',
            undecided: Vec::new(),
            undecided_texts: TextList::default(),
        }
    }

    pub fn push(&mut self, text: &str, place: impl Into<Place>) -> Result<()> {
        // The commonest weight is a small count, which reads alike under every setting.
        if let [digit @ b'1'..=b'9'] = text.as_bytes() {
            self.values.push(f64::from(digit - b'0'));
            return Ok(());
        }
        let place = place.into();
        if self.mark.is_none()
            && let Some(last) = text.chars().rfind(|letter| matches!(letter, '.' | ','))
            && number::is_number(text)
        {
            let both = text.contains('.') && text.contains(',');
            if !both && is_grouped(text) && (last, self.likely_mark) != ('.', '.') {
                self.undecided.push((self.values.len(), place));
                self.undecided_texts.push(text);
                self.values.push(f64::NAN);
                return Ok(());
            }
            self.mark = Some(last);
        }
        let weight = self.parse(text, place)?;
        if let Some(zeros) = self.zeros.as_mut().filter(|_| weight == 0.0) {
            zeros.push((self.values.len(), place));
        }
        self.values.push(weight);
        Ok(())
    }

    /// Like [`Weights::push`], for a weight that never was a text. A missing one is NaN.
    pub fn push_number(&mut self, weight: f64, place: Place) -> Result<()> {
        if weight.is_finite() && (weight > 0.0 || (weight < 0.0 && self.allows_negative)) {
            self.values.push(weight);
            return Ok(());
        }
        self.mark = Some('.');
        self.push(&if weight.is_nan() { String::new() } else { weight.to_string() }, place)
    }

    /// Takes out the weights that are not marked, provided that there are some and all are 0.
    pub(super) fn drop_if_all_are_zero(&mut self, is_kept: &[bool]) -> bool {
        let mut others =
            self.values.iter().zip(is_kept).filter(|(_, is_kept)| !**is_kept).peekable();
        let are_zero = others.peek().is_some() && others.all(|(&value, _)| value == 0.0);
        // The other lists go by the positions of the weights.
        if !are_zero || !self.undecided.is_empty() || self.zeros.is_some() {
            return false;
        }
        self.values = crate::selection::kept(&self.values, is_kept);
        true
    }

    fn parse(&self, text: &str, place: Place) -> Result<f64> {
        let parsed = number::parse(text, self.mark.unwrap_or('.'));
        let vanished = || {
            text.split(['e', 'E'])
                .take(1)
                .any(|digits| digits.contains(|c| ('1'..='9').contains(&c)))
        };
        let is_missing = || number::is_gap(text);
        let fault = match parsed {
            Some(weight) if weight > 0.0 && weight.is_finite() => return Ok(weight),
            None if number::is_number(text) => {
                let advice = text!(
                    "correct it, or choose the mark with {} or {}",
                    DECIMAL.to("point"),
                    DECIMAL.to("comma")
                );
                let message =
                    text!("the weight {} has the wrong decimal mark; {}", quoted(text), advice);
                return if self.lenient { Ok(f64::NAN) } else { Err(bad_weight(place, message)) };
            }
            _ if self.lenient => return Ok(parsed.unwrap_or(f64::NAN)),
            _ if is_missing() && self.allows_missing => return Ok(f64::NAN),
            _ if is_missing() => {
                let what = match text {
                    "" => "this edge has no weight".into(),
                    _ => format!("the weight {} is not a number", quoted(text)),
                };
                let advice = text!(
                    "correct it, leave out such rows with {}, or keep every edge and \
                     ignore weights with {}",
                    MISSING.to("skip"),
                    UNWEIGHTED.on()
                );
                let problem = Problem::at(place, text!("{what}; {}", advice));
                return Err(problem.with_code(Code::MissingWeight));
            }
            Some(0.0) if vanished() => "too small to hold",
            Some(0.0) => return Ok(0.0),
            Some(weight) if weight.is_infinite() => "infinite",
            Some(weight) if weight < 0.0 && self.allows_negative => return Ok(weight),
            Some(weight) if weight < 0.0 => {
                let mut rules = text!("{}, absolute or square", NEGATIVE.to("drop"))
                    .offering(each_of(NEGATIVE, ["absolute", "square"]));
                if weight >= -1.0 && self.values.iter().all(|other| other.abs() <= 1.0) {
                    rules.push(
                        text!(", or shift for correlations").offering([NEGATIVE.to("shift")]),
                    );
                }
                let message = text!(
                    "the weight {} is negative; say what becomes of such weights with {} \
                     ({} would count them as edges like any other)",
                    quoted(text),
                    rules,
                    UNWEIGHTED.on(),
                );
                let problem = Problem::at(place, message).of_kind(ErrorKind::Ambiguous);
                return Err(problem.with_code(Code::NegativeWeight));
            }
            _ => "not a number",
        };
        let what = format!("the weight {} is {fault}", quoted(text));
        let advice =
            text!("correct it, or keep every edge and ignore weights with {}", UNWEIGHTED.on());
        Err(bad_weight(place, text!("{what}; {}", advice)))
    }

    pub(super) fn finish(
        mut self,
        edges: &[[u32; 2]],
        notes: &mut Notes,
    ) -> Result<Option<Vec<f64>>> {
        for &(edge, place) in self.zeros.iter().flatten() {
            if edges[edge][0] != edges[edge][1] {
                let advice = "give the edge a small length, or make its two ends one node";
                return Err(bad_weight(place, text!("a distance cannot be zero; {advice}")));
            }
        }
        if let (None, Some(&(_, place))) = (self.mark, self.undecided.first()) {
            if self.likely_mark != ',' || self.undecided_texts.iter().any(|text| text.contains('.'))
            {
                let text = quoted(self.undecided_texts.get(0));
                let advice =
                    text!("settle it with {} or {}", DECIMAL.to("point"), DECIMAL.to("comma"));
                let message = text!("the weight {text} may have decimals or thousands; {}", advice);
                return Err(Problem::at(place, message).of_kind(ErrorKind::Ambiguous));
            }
            self.mark = Some(',');
        }
        for (&(edge, place), text) in self.undecided.iter().zip(self.undecided_texts.iter()) {
            self.values[edge] = self.parse(text, place)?;
        }
        if self.mark == Some(',') {
            notes.assume("decimal commas");
        }
        Ok(Some(self.values).filter(|values| !values.is_empty()))
    }
}

fn bad_weight(place: impl Into<Place>, message: Text) -> Problem {
    Problem::at(place, message).with_code(Code::BadWeight)
}
