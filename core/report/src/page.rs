//! The report: one HTML page that needs no other file and no network.

use crate::advice::Sections;
use crate::html::{figures, folded, list, table};
use crate::methods::{self, References};
use crate::{confidence, map, markup::escape, track};
use netspine_engine::{
    AdviceRequest, Answered, Comparison, Confidence, Error, Experiment, FigureStyle, Findings,
    Metric, Question, Result, Study, StudyInputs, Table, Task, Track, Variant, Work, all,
};
use std::sync::Arc;

/// Each uses only those before it.
const SCRIPTS: [&str; 11] = [
    include_str!("scripts/elements.js"),
    include_str!("scripts/map-data.js"),
    include_str!("scripts/scene.js"),
    include_str!("scripts/names.js"),
    include_str!("scripts/painting.js"),
    include_str!("scripts/stage.js"),
    include_str!("scripts/gestures.js"),
    include_str!("scripts/sidebar.js"),
    include_str!("scripts/map.js"),
    include_str!("scripts/slider.js"),
    include_str!("scripts/printing.js"),
];

const CHARTS: [(Experiment, &str, &str); 3] = [
    (
        Experiment::Distributions,
        "Distributions",
        "A backbone whose points follow the network's keeps that distribution.",
    ),
    (
        Experiment::Expansion,
        "Convexity",
        "The share s(t) of the largest component that a growing convex subgraph covers after t steps, with 99% intervals.",
    ),
    (
        Experiment::Position,
        "Node position",
        "Pearson correlations of degree k, PageRank PR, closeness CC, betweenness BC, clustering C and c-centrality c. A strong diagonal means that nodes keep their position.",
    ),
];

/// A page with a map, the comparison, charts and a methods paragraph.
pub fn report_html(study: &Study, variants: &[Variant]) -> Result<Arc<String>> {
    report_with_advice(study, variants, None)
}

/// Like [`report_html`], with the advice that is requested and the backbones' trade-off curves.
pub fn report_with_advice(
    study: &Study,
    variants: &[Variant],
    request: Option<&AdviceRequest>,
) -> Result<Arc<String>> {
    let request = ReportRequest {
        variants: variants.to_vec(),
        advice: request.cloned(),
        ..ReportRequest::default()
    };
    requested_report(study, request)
}

/// What a report is to hold.
#[derive(Clone, Default, Hash)]
pub struct ReportRequest {
    /// The backbones that are compared.
    pub variants: Vec<Variant>,
    /// The position of the one on which the map opens.
    pub selected: usize,
    /// The map's layout, colours and basemap.
    pub style: FigureStyle,
    /// The advice, with the trade-off curves.
    pub advice: Option<AdviceRequest>,
    /// One of the backbones through the slices.
    pub track: Option<Answered<Track>>,
    /// How far one of the backbones holds.
    pub confidence: Option<Answered<Confidence>>,
}

/// Like [`report_with_advice`], with further sections.
pub fn requested_report(study: &Study, request: ReportRequest) -> Result<Arc<String>> {
    gather(study, &request.variants, request.advice.as_ref())?;
    study.ask(Report { study: study.inputs_with_names(), request })
}

/// The slow parts of a report, which have jobs of their own.
struct Parts {
    comparison: Comparison,
    findings: Vec<Arc<Findings>>,
    overlap: Table,
    choice: Sections,
}

fn gather(study: &Study, variants: &[Variant], request: Option<&AdviceRequest>) -> Result<Parts> {
    let mut metrics = study.metrics();
    metrics.retain(|metric| !matches!(metric, Metric::Nodes | Metric::Weighted | Metric::Ami));
    // NMI alone would flatter a backbone that is in pieces.
    let nmi = metrics.iter().position(|&metric| metric == Metric::Nmi).unwrap_or(0);
    metrics.insert(nmi, Metric::Ami);
    if !study.dataset().pieces().are_many {
        metrics.retain(|&metric| metric != Metric::ComponentConvexity);
    }
    let comparison = study.compare(variants, &metrics);
    if !comparison.is_complete {
        return Err(Error::Pending);
    }
    let findings = all(CHARTS.map(|(experiment, ..)| study.experiment(experiment, variants)))?;
    let overlap = study.overlap(variants)?.table();
    let choice = request.map(|request| Sections::new(study, variants, request));
    let choice = choice.transpose()?.unwrap_or_default();
    Ok(Parts { comparison, findings, overlap, choice })
}

#[derive(Hash)]
struct Report {
    study: StudyInputs,
    request: ReportRequest,
}

impl Question for Report {
    type Answer = String;

    fn task(&self) -> Task {
        self.study.task("drawing the report")
    }

    fn compute(self, work: &Work) -> Result<String> {
        let study = &self.study.open(work);
        let ReportRequest { variants, advice, track, confidence, .. } = &self.request;
        let Parts { comparison, findings, overlap, choice } =
            gather(study, variants, advice.as_ref())?;
        let sliced = track.as_ref().map(|track| track.request().slices.title().to_owned());
        let subject = sliced.unwrap_or_else(|| study.dataset().title());
        let title = escape(&format!("Backbones of {subject}"));
        let mut page = format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{}</style>\n</head>\n<body>\n<h1>{title}</h1>\n",
            include_str!("report.css")
        );
        page.extend(track.as_ref().map(|track| track::signpost(study, track)));
        page += &map::section(study, &self.request, choice.recommended.as_ref())?;
        page += &findings_section(study, variants, &comparison, confidence.as_deref())?;
        let mut method = choice.method;
        if let Some(track) = track {
            page += &track::section(study, track)?;
            method = format!("{method} {}", track::track_paragraph(track)).trim_start().to_owned();
        }
        page += "<h2>Tables and charts</h2>\n";
        page += &folded("Comparison", &comparison_section(study, &comparison));
        page.extend(confidence.as_deref().map(|it| folded("Confidence", &confidence::section(it))));
        page += &folded("Advice", &choice.advice);
        page += &folded("Trade-offs", &choice.trade_offs);
        page += &folded("Kept against removed", &contrast_section(study, variants)?);
        for ((_, heading, guide), findings) in CHARTS.iter().zip(&findings) {
            page += &folded(heading, &format!("<p>{guide}</p>\n{}", figures(&findings.figures)?));
        }
        let guide = "<p>Jaccard overlap: the edges that both backbones keep, over those that either keeps.</p>";
        page += &folded("Agreement", &format!("{guide}\n{}", table(&overlap, |_, _| false)));
        page += &methods_section(study, variants, &comparison, confidence.as_deref(), &method);
        Ok(format!("{page}<script>\n{}</script>\n</body>\n</html>\n", SCRIPTS.concat()))
    }
}

fn findings_section(
    study: &Study,
    variants: &[Variant],
    comparison: &Comparison,
    confidence: Option<&Confidence>,
) -> Result<String> {
    let sentences = comparison.columns[1..].iter().zip(study.summaries(variants, comparison)?);
    let named = sentences.filter_map(|(column, text)| Some(format!("{}: {}", column.name, text?)));
    let portrait = escape(&study.portrait()?);
    let warnings = study.dataset().warnings().iter().map(|warning| format!("Warning: {warning}"));
    let mut html = format!("<h2>Findings</h2>\n<p>{portrait}</p>\n{}", list("ul", named));
    html.extend(confidence.map(confidence::findings));
    Ok(html + &list("ul", warnings))
}

fn comparison_section(study: &Study, comparison: &Comparison) -> String {
    let mut rounded = comparison.rounded_table();
    // Metrics run down the page, since there are more of them than backbones.
    let mut turned = Table::new(
        std::iter::once("metric")
            .chain(comparison.columns.iter().map(|column| column.name.as_str())),
    );
    let groups = (1..comparison.columns.len()).rev().map(|column| comparison.peers(column));
    let peers = groups.max_by_key(Vec::len).unwrap_or_default();
    let mut winners = Vec::new();
    for (position, &metric) in comparison.metrics.iter().enumerate() {
        let cells: Vec<_> = rounded.rows.iter_mut().map(|row| row[position + 1].take()).collect();
        if cells.iter().any(Option::is_some) {
            let heading = Table::text(&format!("{}: {}", metric.symbol(), study.meaning(metric)));
            turned.rows.push(std::iter::once(heading).chain(cells).collect());
            winners.push(comparison.winners(metric, &peers));
        }
    }
    let is_best = |row: usize, column: usize| column > 0 && winners[row].contains(&(column - 1));
    let remarks = comparison.columns.iter().flat_map(|column| {
        let notes = column.notes.iter().map(|note| format!("{}: {note}", column.name));
        notes.chain(column.error.iter().map(Error::to_string))
    });
    let remarks = remarks.chain(comparison.hidden_values_note().map(String::from));
    let spread = if comparison.repeats > 1 {
        "standard deviation over the repeats"
    } else {
        "standard error"
    };
    let names: Vec<&str> =
        peers.iter().map(|&peer| comparison.columns[peer].name.as_str()).collect();
    let marks = match names.len() {
        0 | 1 => "No value is marked as the best, since no two backbones have one size.".to_owned(),
        _ => format!(
            "Bold is the best among those of about one size: {}.",
            escape(&names.join(", "))
        ),
    };
    format!(
        "<p>{marks} ~ marks a sampled value, and ± its {spread}.</p>\n{}{}",
        table(&turned, is_best),
        list("ul", remarks)
    )
}

fn contrast_section(study: &Study, variants: &[Variant]) -> Result<String> {
    let mut html =
        "<p>How the edges that each backbone keeps differ from those that it removes.</p>\n"
            .to_owned();
    for (name, variant) in Variant::names(variants).iter().zip(variants) {
        let Ok(extraction) = study.extract(variant) else { continue };
        let contrast = table(&*study.contrast(&extraction.subgraph)?, |_, _| false);
        html += &format!("<details><summary>{}</summary>\n{contrast}</details>\n", escape(name));
    }
    Ok(html)
}

fn methods_section(
    study: &Study,
    variants: &[Variant],
    comparison: &Comparison,
    confidence: Option<&Confidence>,
    advice: &str,
) -> String {
    let mut references = References::default();
    let mut paragraph = methods::describe(study, variants, comparison, &mut references);
    if let Some(confidence) = confidence {
        paragraph += &format!(" {}", confidence::describe(study, confidence, &mut references));
    }
    let reading = study
        .dataset()
        .notices()
        .iter()
        .cloned()
        .chain([format!("SHA-256 of the input: {}", study.dataset().sha256())]);
    format!(
        "<h2>Methods</h2>\n<p>{}</p>\n{}{}",
        escape(format!("{paragraph} {advice}").trim_end()),
        list("ol", references.0),
        folded("Input", &list("ul", reading))
    )
}
