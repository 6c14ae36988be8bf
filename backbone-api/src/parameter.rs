//! Typed settings, and the values chosen for them.

use crate::{Error, Result};
use std::ops::RangeInclusive;

/// The values that a parameter can take.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// A finite real number in a range.
    Float(RangeInclusive<f64>),
    /// A whole number in a range, exact up to 2^53.
    Integer(RangeInclusive<i64>),
    /// `true` or `false`.
    Flag,
    /// One of several words.
    Choice(Vec<String>),
}

/// A setting that users may change.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameter {
    /// The key in `backbone:key=value`.
    pub name: String,
    /// One line on what it does.
    pub help: String,
    /// The values it can take.
    pub kind: Kind,
    /// The default as a number: 0 or 1 for a flag, the position for a choice.
    pub default: f64,
}

impl Parameter {
    /// A real number.
    pub fn float(name: &str, help: &str, default: f64, range: RangeInclusive<f64>) -> Self {
        Self::new(name, help, Kind::Float(range), default)
    }

    /// A whole number.
    pub fn integer(name: &str, help: &str, default: i64, range: RangeInclusive<i64>) -> Self {
        Self::new(name, help, Kind::Integer(range), default as f64)
    }

    /// A switch.
    pub fn flag(name: &str, help: &str, default: bool) -> Self {
        Self::new(name, help, Kind::Flag, f64::from(default))
    }

    /// One of several words; the first is the default.
    pub fn choice(name: &str, help: &str, choices: &[&str]) -> Self {
        let choices = choices.iter().map(|&choice| choice.to_owned()).collect();
        Self::new(name, help, Kind::Choice(choices), 0.0)
    }

    /// A parameter of any kind, with its default given as in [`Parameter::default`].
    pub fn new(name: &str, help: &str, kind: Kind, default: f64) -> Self {
        Self { name: name.to_owned(), help: help.to_owned(), kind, default }
    }

    /// The allowed values in words, such as `a number from 0 to 1`.
    pub fn allowed(&self) -> String {
        match &self.kind {
            Kind::Float(range) => format!("a number from {} to {}", range.start(), range.end()),
            Kind::Integer(range) => {
                format!("a whole number from {} to {}", range.start(), range.end())
            }
            Kind::Flag => "true or false".to_owned(),
            Kind::Choice(choices) => format!("one of {}", choices.join(", ")),
        }
    }

    /// A value as users type it.
    pub fn text(&self, value: f64) -> String {
        match &self.kind {
            Kind::Flag => (value != 0.0).to_string(),
            Kind::Choice(choices) => choices.get(value as usize).cloned().unwrap_or_default(),
            Kind::Float(_) | Kind::Integer(_) => value.to_string(),
        }
    }

    fn parse(&self, text: &str) -> Result<f64> {
        let value = match &self.kind {
            Kind::Flag => text.parse::<bool>().ok().map(f64::from),
            Kind::Choice(choices) => choices.iter().position(|c| c == text).map(|at| at as f64),
            Kind::Float(_) | Kind::Integer(_) => text.parse().ok(),
        };
        value.filter(|&value| self.admits(value)).ok_or_else(|| {
            Error::new(format!("{} must be {}, not '{text}'", self.name, self.allowed()))
        })
    }

    fn admits(&self, value: f64) -> bool {
        let whole = value.fract() == 0.0;
        match &self.kind {
            Kind::Float(range) => value.is_finite() && range.contains(&value),
            Kind::Integer(range) => whole && range.contains(&(value as i64)),
            Kind::Flag => value == 0.0 || value == 1.0,
            Kind::Choice(choices) => whole && (0.0..choices.len() as f64).contains(&value),
        }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        validate_name(&self.name)?;
        if let Kind::Choice(choices) = &self.kind {
            for choice in choices.iter() {
                validate_name(choice)?;
            }
        }
        if self.admits(self.default) {
            return Ok(());
        }
        Err(Error::new(format!("the default of {} is not {}", self.name, self.allowed())))
    }
}

/// A value for each of a backbone's parameters.
///
/// The typed getters panic on a name that the backbone did not declare, which is a bug in it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Params {
    pub(crate) values: Vec<(Parameter, f64)>,
}

impl std::hash::Hash for Params {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.values.len().hash(hasher);
        for (parameter, value) in &self.values {
            // Adding zero makes -0 and 0 hash alike, as they compare alike.
            (&parameter.name, (value + 0.0).to_bits()).hash(hasher);
        }
    }
}

impl Params {
    /// The defaults.
    pub fn new(parameters: &[Parameter]) -> Self {
        Self { values: parameters.iter().map(|p| (p.clone(), p.default)).collect() }
    }

    /// Changes one value, given as users type it.
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        if let Some((parameter, value)) = self.values.iter_mut().find(|(p, _)| p.name == name) {
            *value = parameter.parse(text)?;
            return Ok(());
        }
        let names: Vec<&str> = self.iter().map(|(parameter, _)| parameter.name.as_str()).collect();
        let known = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
        Err(Error::new(format!("there is no parameter '{name}'; it has {known}")))
    }

    /// Each parameter with its value, encoded as in [`Parameter::default`].
    pub fn iter(&self) -> impl Iterator<Item = (&Parameter, f64)> {
        self.values.iter().map(|(parameter, value)| (parameter, *value))
    }

    /// The value of a real parameter.
    pub fn float(&self, name: &str) -> f64 {
        self.declared(name).1
    }

    /// The value of a whole-number parameter.
    pub fn integer(&self, name: &str) -> i64 {
        self.float(name) as i64
    }

    /// The value of a switch.
    pub fn flag(&self, name: &str) -> bool {
        self.float(name) != 0.0
    }

    /// The chosen word.
    pub fn choice(&self, name: &str) -> &str {
        match self.declared(name) {
            (Parameter { kind: Kind::Choice(choices), .. }, at) => &choices[at as usize],
            _ => panic!("parameter '{name}' is not a choice"),
        }
    }

    fn declared(&self, name: &str) -> (&Parameter, f64) {
        let found = self.iter().find(|(parameter, _)| parameter.name == name);
        found.unwrap_or_else(|| panic!("parameter '{name}' is not declared in info()"))
    }
}

pub(crate) fn validate_name(name: &str) -> Result<()> {
    let allowed = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-' || c == '_';
    if name.is_empty() || name.starts_with('-') || !name.chars().all(allowed) {
        return Err(Error::new(format!(
            "the name {name:?} may hold only lower-case letters, digits, '_' and an inner '-'"
        )));
    }
    Ok(())
}
