//! The JSON that scripts depend on. Fields may be added, never renamed or removed.

use backbone_api::{Kind, Order, Parameter};
use netspine_engine::plugins::Plugin;
use netspine_engine::{
    Advice, Candidate, Column, Comparison, Dataset, Measurement, Metric, Offer, Table, Tie, Verdict,
};
use netspine_graph::outline::Outline;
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

/// What `compare --json` prints, but for the overlap and the summaries.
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

/// What `advise --json` prints. `arguments` are the flags that extract the recommended backbone.
pub fn advice(advice: &Advice, arguments: &[String]) -> Value {
    let described = |one: &Candidate| candidate(advice, one);
    let mut best = Map::new();
    for &goal in &advice.goals {
        best.insert(goal.to_string(), json!(advice.best(goal).map(|best| best.variant.name())));
    }
    let recommended = advice.recommendation.as_ref().map(|chosen| {
        let name = advice.candidates[0].variant.name();
        json!({
            "name": name,
            "variant": advice.candidates[0].variant.to_string(),
            "arguments": arguments,
            "reason": format!("Use {name}. {}", chosen.sentences().join(" ")),
            "runner_up": advice.runner_up().map(|second| second.variant.name()),
            "goals_at_chance": chosen.goals_at_chance,
            "lead_within_spread": chosen.is_lead_within_spread,
            "method": chosen.method,
        })
    });
    let offer = |offer: &Offer| {
        json!({
            "name": offer.name,
            "edges": offer.edges,
            "variant": offer.best.as_ref().map(|best| best.variant.to_string()),
            "backbone": offer.best.as_ref().map(described),
            "buys": offer.buys,
        })
    };
    json!({
        "edges": advice.edges,
        "size_reason": advice.size_reason,
        "goals": advice.wanted,
        "backbones": advice.candidates.iter().map(described).collect::<Vec<_>>(),
        "baseline": advice.baselines.first().map(described),
        "connected_baseline": advice.baselines.get(1).map(described),
        "best": best,
        "recommended": recommended,
        "notes": advice.notes,
        "sizes": advice.offers.iter().map(offer).collect::<Vec<_>>(),
    })
}

fn candidate(advice: &Advice, candidate: &Candidate) -> Value {
    let mut values = Map::new();
    let mut errors = Map::new();
    for &goal in &advice.goals {
        let measurement = candidate.measurement(goal).unwrap_or_default();
        values.insert(goal.to_string(), json!(measurement.value));
        if measurement.is_sampled {
            errors.insert(goal.to_string(), json!(measurement.std_error));
        }
    }
    let mut fields = json!({
        "name": candidate.variant.name(),
        "edges": candidate.error.is_none().then_some(candidate.edges),
        "goals": values,
        "std_errors": errors,
        "notes": candidate.notes,
        "set_aside": candidate.is_set_aside,
    });
    if let Some(error) = &candidate.error {
        fields["error"] = json!(error.to_string());
    }
    fields
}

/// What `blocks --json` prints.
pub fn blocks(dataset: &Dataset, outline: &Outline) -> Value {
    let mut blocks = Vec::new();
    for (number, block) in (1..).zip(&outline.blocks) {
        let cliques = block.cliques.members.iter().map(|clique| names(dataset, clique));
        blocks.push(json!({
            "block": number,
            "nodes": names(dataset, &block.nodes),
            "edges": block.edge_count,
            "density": block.density(),
            "clique": block.is_clique(),
            "parent": block.joint.map(|joint| joint.parent + 1),
            "joined_at": block.joint.map(|joint| dataset.name(joint.node)),
            "cliques": cliques.collect::<Vec<_>>(),
            "cliques_exhaustive": block.cliques.is_exhaustive,
        }));
    }
    blocks.into()
}

/// One entry of what `explain --json` prints.
pub fn verdict(dataset: &Dataset, name: &str, tie: &Tie, verdict: &Verdict) -> Value {
    let mut fields = json!({
        "name": name,
        "score": verdict.score,
        "rank": verdict.rank,
        "kept": verdict.is_kept,
        "detour": verdict.detour.as_ref().map(|nodes| names(dataset, nodes)),
        "reason": verdict.reason,
        "papers": tie.papers,
    });
    if let Some(support) = verdict.support {
        fields["support"] = json!(support);
    }
    fields
}

fn names<'a>(dataset: &'a Dataset, nodes: &[u32]) -> Vec<&'a str> {
    nodes.iter().map(|&node| dataset.name(node)).collect()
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
        "interpreter": plugin.interpreter().map(|python| python.display().to_string()),
        "needs": plugin.needs(),
        "accepts_arcs": info.accepts_arcs,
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
