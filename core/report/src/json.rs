//! The JSON that scripts depend on. Fields may be added, never renamed or removed.

use backbone_api::{Kind, Order, Parameter};
use netspine_engine::plugins::Plugin;
use netspine_engine::{Column, Comparison, Measurement, Metric, Table};
use serde_json::{Map, Value, json};

/// Each metric by name. `std_errors` lists those that were sampled, with null after a single run,
/// and `std_deviations` their spread over repeats.
pub fn measurements(
    cells: impl IntoIterator<Item = (Metric, Option<Measurement>)>,
) -> Map<String, Value> {
    let (mut fields, mut errors, mut deviations) = (Map::new(), Map::new(), Map::new());
    for (metric, cell) in cells {
        let cell = cell.unwrap_or_default();
        fields.insert(
            metric.to_string(),
            Table::cell_json(&cell.value.map(|value| metric.typed(value))),
        );
        errors.extend(cell.is_sampled.then(|| (metric.to_string(), cell.std_error.into())));
        deviations
            .extend(cell.std_deviation.map(|deviation| (metric.to_string(), deviation.into())));
    }
    for (name, spreads) in [("std_errors", errors), ("std_deviations", deviations)] {
        if !spreads.is_empty() {
            fields.insert(name.to_owned(), spreads.into());
        }
    }
    fields
}

/// What `compare --json` prints, but for the overlap.
pub fn comparison(comparison: &Comparison, seed: u64) -> Value {
    let cells = |column: &Column| {
        measurements(comparison.metrics.iter().copied().zip(column.cells.iter().copied()))
    };
    let backbone = |column: &Column| {
        let mut fields = Map::from_iter([
            ("name".to_owned(), json!(column.name)),
            ("cut".to_owned(), json!(column.cut.as_ref().map(ToString::to_string))),
        ]);
        fields.extend(cells(column));
        fields.insert("notes".to_owned(), json!(column.notes));
        fields.extend(
            column.error.iter().map(|error| ("error".to_owned(), json!(error.to_string()))),
        );
        fields
    };
    json!({
        "seed": seed,
        "repeats": comparison.repeats,
        "network": cells(&comparison.columns[0]),
        "backbones": comparison.columns[1..].iter().map(backbone).collect::<Vec<_>>(),
    })
}

/// A backbone as `list --json` describes it.
pub fn plugin(plugin: &Plugin) -> Value {
    let info = plugin.info();
    json!({
        "name": info.name,
        "summary": info.summary,
        "citation": info.citation,
        "parameters": info.parameters.iter().map(parameter).collect::<Vec<_>>(),
        "origin": plugin.origin().to_string(),
        "order": if info.order == Order::High { "high" } else { "low" },
        "cut": info.cut_text(),
        "cut_depends_on_network": info.cut_rule.is_some(),
        "needs_weights": info.needs_weights,
    })
}

fn parameter(parameter: &Parameter) -> Value {
    let default = parameter.default;
    let mut fields = match &parameter.kind {
        Kind::Float(range) => {
            json!({"type": "float", "default": default, "minimum": range.start(), "maximum": range.end()})
        }
        Kind::Integer(range) => {
            json!({"type": "integer", "default": default as i64, "minimum": range.start(), "maximum": range.end()})
        }
        Kind::Flag => json!({"type": "flag", "default": default != 0.0}),
        Kind::Choice(choices) => {
            json!({"type": "choice", "default": parameter.text(default), "choices": choices})
        }
        _ => json!({"default": parameter.text(default)}),
    };
    fields["name"] = json!(parameter.name);
    fields["help"] = json!(parameter.help);
    fields
}
