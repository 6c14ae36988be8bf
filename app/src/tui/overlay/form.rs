//! A form for a backbone's parameters, generated from what its plugin declares.

use super::window::{inner_width, open_window, problem_lines};
use super::{entry::Entry, prompt::CUT_HELP};
use crate::tui::draw::{Pen, window};
use crate::tui::vocabulary::{cycled, stepped};
use backbone_api::{Cut, Info, Kind, Params};
use netspine_engine::{Result, Variant, plugins::Plugin};
use ratatui::style::{Style, Stylize};
use ratatui::{layout::Rect, text::Line};
use std::ops::RangeInclusive;

pub struct Form {
    /// The position of the backbone that it edits, or `None` if it adds one.
    pub replaces: Option<usize>,
    info: Info,
    /// One for each parameter, and then the cut.
    entries: Vec<Entry>,
    cursor: usize,
    /// It has a key of its own, and stays as it was.
    connected: bool,
}

impl Form {
    pub fn new(plugin: &Plugin, variant: &Variant, replaces: Option<usize>) -> Self {
        let info = plugin.info().clone();
        // A rebuilt plugin may have dropped a parameter, and this form is the way to mend that.
        let params = plugin.params(&variant.spec).unwrap_or_else(|_| Params::new(&info.parameters));
        let values = params.iter().map(|(parameter, value)| parameter.text(value));
        let cut = variant.cut.as_ref().map(Cut::to_string).unwrap_or_default();
        Self {
            replaces,
            entries: values.chain([cut]).map(Entry::suggesting).collect(),
            info,
            cursor: 0,
            connected: variant.connected,
        }
    }

    pub fn entry(&mut self) -> &mut Entry {
        &mut self.entries[self.cursor]
    }

    pub fn choose(&mut self, step: isize) {
        self.cursor = stepped(self.cursor, step, self.entries.len());
    }

    /// Goes to the next choice or round number, or else moves in the text.
    pub fn adjust(&mut self, step: isize) {
        let text = self.entries[self.cursor].text();
        let next = match self.info.parameters.get(self.cursor).map(|parameter| &parameter.kind) {
            Some(Kind::Flag) => Some((text != "true").to_string()),
            Some(Kind::Choice(choices)) => {
                let position = choices.iter().position(|choice| choice == text).unwrap_or(0);
                Some(choices[cycled(position, step, choices.len())].clone())
            }
            Some(Kind::Integer(range)) => text.parse::<i64>().ok().map(|value| {
                value.saturating_add(step as i64).clamp(*range.start(), *range.end()).to_string()
            }),
            Some(Kind::Float(range)) => {
                text.parse().ok().map(|value| stepped_float(value, step, range).to_string())
            }
            _ => None,
        };
        match next {
            Some(next) => *self.entry() = Entry::suggesting(next),
            None => self.entry().step(step),
        }
    }

    /// The variant that the form describes, naming only the values that are not the defaults.
    pub fn variant(&self) -> Result<Variant> {
        let mut params = Params::new(&self.info.parameters);
        for (parameter, entry) in self.info.parameters.iter().zip(&self.entries) {
            params.set(&parameter.name, entry.text().trim())?;
        }
        let mut variant: Variant = self.info.name.parse()?;
        let changed = params.iter().filter(|(parameter, value)| *value != parameter.default);
        variant.spec.params = changed
            .map(|(parameter, value)| (parameter.name.clone(), parameter.text(value)))
            .collect();
        let cut = self.entries[self.entries.len() - 1].text().trim();
        variant.cut = (!cut.is_empty()).then(|| cut.parse()).transpose()?;
        variant.connected = self.connected;
        Ok(variant)
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, problem: Option<&str>) {
        let width = inner_width(area);
        let names: Vec<&str> = self
            .info
            .parameters
            .iter()
            .map(|parameter| parameter.name.as_str())
            .chain(["cut"])
            .collect();
        let indent = names.iter().map(|name| name.len()).max().unwrap_or(0) + 2;
        let mut lines = pen.wrap(&self.info.summary, width, Style::new());
        lines.push(Line::default());
        for index in
            window(self.cursor, names.len(), usize::from(area.height.saturating_sub(10)).max(1))
        {
            let entry = &self.entries[index];
            let mut line = match entry.text() {
                _ if index == self.cursor => entry.line(pen, width.saturating_sub(indent as u16)),
                "" => Line::raw("default"),
                text => Line::raw(text.to_owned()),
            };
            line.spans.insert(0, format!("{:indent$}", names[index]).bold());
            lines.push(line);
        }
        lines.push(Line::default());
        let help = self.info.parameters.get(self.cursor).map_or(CUT_HELP.to_owned(), |parameter| {
            format!(
                "{}\nIt is {}; the default is {}.",
                parameter.help,
                parameter.allowed(),
                parameter.text(parameter.default)
            )
        });
        lines.extend(pen.wrap(&help, width, Style::new()));
        lines.extend(problem_lines(pen, area, problem));
        let title = format!(
            "{} {}",
            if self.replaces.is_some() { "Parameters of" } else { "A new variant of" },
            self.info.name
        );
        let inside = open_window(pen, area, &title, lines.len());
        pen.lines(inside, lines);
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
