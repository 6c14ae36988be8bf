//! A backbone's confidence: as a methods paragraph, as JSON, and as a section of the report.

use crate::html::{list, table};
use crate::markup::escape;
use crate::methods::{References, describe_backbone, describe_communities, describe_network};
use netspine_engine::number::counted;
use netspine_engine::{Accuracy, Confidence, ConfidenceTable, Result, Study, Variant, Vary};
use netspine_presentation::words::listed;
use serde_json::{Map, Value, json};

const BOOTSTRAP: &str = "B. Efron, Ann. Stat. 7, 1 (1979)";
const BLOCKS: &str = "H. R. Künsch, Ann. Stat. 17, 1217 (1989)";
const SUPPORT: &str = "M. Tumminello, C. Coronnello, F. Lillo, S. Miccichè and R. N. Mantegna, \
    Int. J. Bifurcation Chaos 17, 2319 (2007)";
const STABILITY: &str = "C. Hennig, Comput. Stat. Data Anal. 52, 258 (2007)";

/// So many rows of each table are in the report.
const MOST_ROWS: usize = 500;

/// A paragraph for a paper, from the records to the support, and its numbered references.
pub fn confidence_paragraph(
    study: &Study,
    confidence: &Confidence,
) -> Result<(String, Vec<String>)> {
    let mut references = References::default();
    let variant = &confidence.request().variant;
    let paragraph = format!(
        "{} The backbone was extracted with netspine {}: {}. {} {} The seed was {}.",
        describe_network(study),
        env!("CARGO_PKG_VERSION"),
        describe_backbone(study, variant, &study.extract(variant)?.cut, &mut references),
        describe_communities(study, &mut references),
        describe(study, confidence, &mut references),
        study.settings().seed,
    );
    Ok((paragraph, references.0))
}

/// The sentences on what was varied and what was counted.
pub(crate) fn describe(
    study: &Study,
    confidence: &Confidence,
    references: &mut References,
) -> String {
    let name = confidence.request().variant.name();
    let counted_variations =
        counted(confidence.tried() - confidence.failed(), confidence.vary().noun());
    let (variation, support) = match confidence.vary() {
        Vary::Data => {
            let has_blocks = confidence.request().resampling.block > 1;
            let effort = match study.settings().accuracy {
                Accuracy::Exact => "",
                _ => ", with a quarter of the usual trials in any random search",
            };
            let failures = match confidence.failed() {
                0 => String::new(),
                failed => format!(" The method failed on {failed} of them, which were left out."),
            };
            let variation = format!(
                "We drew {} of the {}, with replacement{}. From each we built the network of the \
                 same nodes again, and extracted {name} with the same parameters and the same rule \
                 for the cut{effort}.{failures}",
                counted(confidence.tried(), "bootstrap resample"),
                confidence.unit(),
                references.cite(if has_blocks { BLOCKS } else { BOOTSTRAP }),
            );
            (variation, references.cite(SUPPORT))
        }
        Vary::Size => {
            let sizes =
                format!("{} {}", confidence.tried() - confidence.failed(), confidence.unit());
            (
                format!(
                    "We cut {name} at {sizes}, evenly spaced on a logarithmic scale, each with another seed."
                ),
                String::new(),
            )
        }
        _ => {
            let methods = listed(confidence.counted_variants().map(Variant::name));
            let unit = confidence.unit();
            (format!("We extracted a backbone by each of these {unit}: {methods}."), String::new())
        }
    };
    let measure = if study.dataset().graph().weights().is_some() { "strength" } else { "degree" };
    format!(
        "{variation} An edge's support is the share of the {counted_variations} that keep it{support}; \
         it is not a p-value. Nodes were ranked by their {measure} in the backbone, and we give the \
         central 95% of each node's ranks. A community's stability is the mean of its best Jaccard \
         overlap with a community of each {}{}.",
        confidence.vary().noun(),
        references.cite(STABILITY),
    )
}

/// What `confidence --json` prints. Fields may be added, never renamed or removed.
pub fn confidence_json(study: &Study, confidence: &Confidence) -> Result<Value> {
    let (method, references) = confidence_paragraph(study, confidence)?;
    let dataset = study.dataset();
    let mut communities = confidence.table(ConfidenceTable::Communities).to_json();
    for (position, community) in confidence.communities().iter().enumerate() {
        let names = community.members.iter().map(|&node| dataset.name(node));
        communities[position]["members"] = names.collect();
    }
    let findings = confidence.findings().into_iter();
    let findings = findings.map(|(topic, text)| (topic.to_lowercase(), json!(text)));
    let warnings = confidence.diagnostics().into_iter().map(|warning| warning.to_string());
    Ok(json!({
        "backbone": confidence.request().variant.to_string(),
        "vary": confidence.vary().name(),
        "resamples": confidence.tried(),
        "failed": confidence.failed(),
        "unit": confidence.unit(),
        "variants": confidence.counted_variants().map(ToString::to_string).collect::<Value>(),
        "directed": dataset.is_directed(),
        "seed": study.settings().seed,
        "findings": findings.collect::<Map<_, _>>(),
        "notes": warnings.chain(confidence.caveats()).collect::<Value>(),
        "method": method,
        "references": references,
        "ties": confidence.table(ConfidenceTable::Ties).to_json(),
        "nodes": confidence.table(ConfidenceTable::Nodes).to_json(),
        "communities": communities,
    }))
}

pub(crate) fn findings(confidence: &Confidence) -> String {
    let mut html = format!("<p>How far it holds: this is {}.</p>\n", escape(&confidence.title()));
    for (topic, text) in confidence.findings() {
        html += &format!("<p><strong>{topic}.</strong> {}</p>\n", escape(&text));
    }
    html + &list("ul", confidence.diagnostics().into_iter().map(|warning| warning.line()))
}

/// How to read the findings, and their tables.
pub(crate) fn section(confidence: &Confidence) -> String {
    let mut html = list("ul", confidence.caveats());
    let headings = ["Support of the edges", "Ranks of the nodes", "Stability of the communities"];
    for (&kind, heading) in ConfidenceTable::ALL.iter().zip(headings) {
        let count = confidence.row_count(kind);
        let rows = table(&confidence.shown_rows(kind, 0..count.min(MOST_ROWS)), |_, _| false);
        let part = if count > MOST_ROWS {
            format!(" (the first {MOST_ROWS} of {count})")
        } else {
            String::new()
        };
        html += &format!("<details><summary>{heading}{part}</summary>\n{rows}</details>\n");
    }
    html
}
