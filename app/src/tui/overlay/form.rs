//! A form for a backbone's parameters, generated from what its plugin declares.

use super::fields::{Field, Fields};
use super::{entry::Entry, prompt::CUT_HELP};
use crate::tui::draw::Pen;
use backbone_api::{Cut, Info, Kind, Params};
use netspine_engine::{Result, Variant, plugins::Plugin};
use ratatui::layout::Rect;
use std::ops::RangeInclusive;

pub struct Form {
    /// The position of the backbone that it edits, or `None` if it adds one.
    pub replaces: Option<usize>,
    info: Info,
    /// One for each parameter, and then the cut.
    pub fields: Fields,
    /// It has a key of its own, and stays as it was.
    connected: bool,
}

impl Form {
    pub fn new(plugin: &Plugin, variant: &Variant, replaces: Option<usize>) -> Self {
        let info = plugin.info().clone();
        // A rebuilt plugin may have dropped a parameter, and this form is the way to mend that.
        let params = plugin.params(&variant.spec).unwrap_or_else(|_| Params::new(&info.parameters));
        let mut fields = Vec::new();
        for (parameter, value) in params.iter() {
            let help = format!(
                "{}\nIt is {}; the default is {}.",
                parameter.help,
                parameter.allowed(),
                parameter.text(parameter.default)
            );
            let field = Field::new(&parameter.name, parameter.text(value), help);
            fields.push(match &parameter.kind {
                Kind::Flag => field.among(["false", "true"]),
                Kind::Choice(choices) => field.among(choices.iter().map(String::as_str)),
                _ => field,
            });
        }
        let cut = variant.cut.as_ref().map(Cut::to_string).unwrap_or_default();
        fields.push(Field::new("cut", cut, CUT_HELP));
        Self { replaces, fields: Fields::new(fields), info, connected: variant.connected }
    }

    /// Goes to the next round number or choice, or else moves in the text.
    pub fn adjust(&mut self, step: isize) {
        let parameter = self.info.parameters.get(self.fields.cursor);
        let text = self.fields.entry().text();
        let next = match parameter.map(|parameter| &parameter.kind) {
            Some(Kind::Integer(range)) => text.parse::<i64>().ok().map(|value| {
                value.saturating_add(step as i64).clamp(*range.start(), *range.end()).to_string()
            }),
            Some(Kind::Float(range)) => {
                text.parse().ok().map(|value| stepped_float(value, step, range).to_string())
            }
            _ => None,
        };
        match next {
            Some(next) => *self.fields.entry() = Entry::suggesting(next),
            None => self.fields.adjust(step),
        }
    }

    /// The variant that the form describes, naming only the values that are not the defaults.
    pub fn variant(&self) -> Result<Variant> {
        let mut params = Params::new(&self.info.parameters);
        for (parameter, field) in self.info.parameters.iter().zip(&self.fields.all) {
            params.set(&parameter.name, field.entry.text().trim())?;
        }
        let mut variant: Variant = self.info.name.parse()?;
        let changed = params.iter().filter(|(parameter, value)| *value != parameter.default);
        variant.spec.params = changed
            .map(|(parameter, value)| (parameter.name.clone(), parameter.text(value)))
            .collect();
        let cut = self.fields.all[self.info.parameters.len()].entry.text().trim();
        variant.cut = (!cut.is_empty()).then(|| cut.parse()).transpose()?;
        variant.connected = self.connected;
        Ok(variant)
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, problem: Option<&str>) {
        let title = format!(
            "{} {}",
            if self.replaces.is_some() { "Parameters of" } else { "A new variant of" },
            self.info.name
        );
        self.fields.draw(pen, area, [&title, &self.info.summary], problem);
    }
}

/// Steps the leading digit, so that 0.05 goes to 0.04 or 0.06, and 0.1 to 0.09 or 0.2.
fn stepped_float(mut value: f64, step: isize, range: &RangeInclusive<f64>) -> f64 {
    /// The step away from zero, which has no leading digit.
    const FROM_ZERO: f64 = 0.01;
    let direction = step.signum() as f64;
    for _ in 0..step.unsigned_abs().min(100) {
        // Just beside the value, a power of ten already has the digits of the side it goes to.
        let beside = value + direction * 1e-9 * value.abs();
        let unit = if value == 0.0 { FROM_ZERO } else { 10f64.powf(beside.abs().log10().floor()) };
        let digits = if value == 0.0 { direction / 2.0 } else { beside / unit };
        let next = unit * if step > 0 { digits.ceil() } else { digits.floor() };
        value = format!("{next:.1e}").parse().unwrap_or(value);
    }
    value.clamp(*range.start(), *range.end())
}

#[cfg(test)]
mod tests {
    use super::stepped_float;

    #[test]
    fn a_float_steps_by_its_leading_digit_within_its_range() {
        let both_ways = |value| [-1, 1].map(|step| stepped_float(value, step, &(-5.0..=1.0)));
        assert_eq!(both_ways(0.05), [0.04, 0.06]);
        assert_eq!(both_ways(0.1), [0.09, 0.2]);
        assert_eq!(both_ways(0.55), [0.5, 0.6]);
        assert_eq!(both_ways(0.0), [-0.01, 0.01]);
        assert_eq!(both_ways(1.0), [0.9, 1.0]);
        assert_eq!(both_ways(-1.0), [-2.0, -0.9]);
    }
}
