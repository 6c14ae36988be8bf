//! The methods paragraph: enough to redo the analysis, with the works to cite.

use crate::construction::construction;
use backbone_api::Cut;
use netspine_engine::{Clusters, Comparison, Study, Variant, WeightsAre, number::counted};
use netspine_formats::Negative;
use netspine_graph::communities;

const CONVEXITY: &str =
    "L. Šubelj, Convex skeletons of complex networks, J. R. Soc. Interface 15, 20180422 (2018)";
const MAP_EQUATION: &str =
    "M. Rosvall and C. T. Bergstrom, Proc. Natl. Acad. Sci. USA 105, 1118 (2008)";
const LEIDEN: &str = "V. A. Traag, L. Waltman and N. J. van Eck, Sci. Rep. 9, 5233 (2019)";
const DIRECTED_MODULARITY: &str =
    "E. A. Leicht and M. E. J. Newman, Phys. Rev. Lett. 100, 118703 (2008)";

/// Their default threshold only marks off a structure, and would tell a reader nothing.
const OF_THEIR_OWN_SIZE: [&str; 6] =
    ["spanning-tree", "clique-tree", "tmfg", "pmfg", "metric", "ultrametric"];

/// The works that a text cites, in the order of their numbers.
#[derive(Default)]
pub struct References(pub Vec<String>);

impl References {
    /// The number of a work in brackets, with a space before it.
    pub fn cite(&mut self, work: &str) -> String {
        if work.is_empty() {
            return String::new();
        }
        let position = self.0.iter().position(|cited| cited == work).unwrap_or_else(|| {
            self.0.push(work.to_owned());
            self.0.len() - 1
        });
        format!(" [{}]", position + 1)
    }
}

/// A backbone with its parameters, its citation and its cut.
pub fn describe_backbone(
    study: &Study,
    variant: &Variant,
    cut: &Cut,
    references: &mut References,
) -> String {
    let Ok(plugin) = study.registry().find(&variant.spec.name) else {
        return format!("{}, the edges that at least k of the others keep", variant.spec);
    };
    let params = plugin.params(&variant.spec).unwrap_or_default();
    let values: Vec<_> = params
        .iter()
        .map(|(parameter, value)| format!("{}={}", parameter.name, parameter.text(value)))
        .map(|setting| in_effect(study, &variant.spec.name, setting))
        .collect();
    let values =
        if values.is_empty() { String::new() } else { format!(" ({})", values.join(", ")) };
    let own_size = study.extract(variant).ok().and_then(|one| one.exceeded_size());
    let beyond = own_size.map(|own| format!(" (its own cut keeps {own})")).unwrap_or_default();
    let is_merged = study.dataset().is_directed() && !plugin.info().accepts_arcs;
    let forest = ", with the spanning forest that its ranking prefers taken first";
    format!(
        "{}{}{values}{}, {}{beyond}{}",
        variant.spec.name,
        references.cite(&plugin.info().citation),
        if is_merged { " on the merged network" } else { "" },
        match variant.cut {
            None if OF_THEIR_OWN_SIZE.contains(&&*variant.spec.name) =>
                "at its own size".to_owned(),
            _ => cut_in_words(cut, study.dataset().pieces().count == 1),
        },
        if variant.connected { forest } else { "" },
    )
}

/// The sentence on how communities were found.
pub fn describe_communities(study: &Study, references: &mut References) -> String {
    let settings = study.settings();
    let trials = counted(settings.trials, "trial");
    let combined = format!(
        "by a search that combines the core groups of several trials, at an effort of {trials}"
    );
    if settings.clusters == Clusters::Leiden {
        let modularity = match study.dataset().is_directed() {
            true => format!("directed modularity{}", references.cite(DIRECTED_MODULARITY)),
            false => "modularity".to_owned(),
        };
        return format!(
            "Communities maximise {modularity} at resolution {} with the Leiden algorithm{}, {combined}.",
            settings.resolution,
            references.cite(LEIDEN),
        );
    }
    let search = match communities::combines_trials(study.dataset().graph(), settings.trials) {
        true => combined,
        false => format!("as the best of {trials}"),
    };
    format!(
        "Communities minimise the two-level map equation{}, {search}.",
        references.cite(MAP_EQUATION)
    )
}

/// The paragraph on a comparison, as plain text.
pub fn describe(
    study: &Study,
    variants: &[Variant],
    comparison: &Comparison,
    references: &mut References,
) -> String {
    let mut backbones = Vec::new();
    for (variant, column) in variants.iter().zip(&comparison.columns[1..]) {
        backbones.extend(
            column.cut.iter().map(|cut| describe_backbone(study, variant, cut, references)),
        );
    }
    let settings = study.settings();
    let sampling = match study.source_budget() {
        Some(budget) => {
            format!(" Shortest-path measures were estimated from about {budget} sampled sources.")
        }
        None => String::new(),
    };
    let seeds = match settings.repeats {
        1 => format!("The seed was {}.", settings.seed),
        repeats => format!(
            "Values are means over {repeats} consecutive seeds from {}; drawings show the first.",
            settings.seed
        ),
    };
    let by_component = match study.dataset().pieces().are_many {
        true => {
            " Since no component has more than half of the nodes, we also give the mean convexity of \
             the components of three or more nodes, weighted by their nodes."
        }
        false => "",
    };
    format!(
        "{} Backbones were extracted with netspine {}: {}. In the comparison, distances, geodesics, clustering and convexity count hops. \
         Convexity{} is the mean of {} on the largest component{}.{by_component} {}{sampling} {seeds}",
        describe_network(study),
        env!("CARGO_PKG_VERSION"),
        backbones.join("; "),
        references.cite(CONVEXITY),
        counted(settings.runs, "expansion run"),
        saved_runs(study, variants),
        describe_communities(study, references),
    )
}

/// A reader of the paper needs to know what `auto` came to.
fn in_effect(study: &Study, method: &str, setting: String) -> String {
    match (method, setting.as_str()) {
        ("salience", "within=auto") if study.dataset().pieces().are_many => {
            "within=component".to_owned()
        }
        ("salience", "within=auto") => "within=network".to_owned(),
        _ => setting,
    }
}

/// Where a very large network got less than the runs of the settings, as the end of a sentence.
fn saved_runs(study: &Study, variants: &[Variant]) -> String {
    let backbones = variants.iter().filter_map(|variant| study.extract(variant).ok());
    let subgraphs = std::iter::once(study.whole()).chain(backbones.map(|found| found.subgraph));
    let measured: Vec<_> =
        subgraphs.filter_map(|subgraph| study.convexity(&subgraph).ok().flatten()).collect();
    let fewest = measured.iter().map(|found| found.runs).min();
    let Some(fewest) = fewest.filter(|&runs| runs < study.settings().runs) else {
        return String::new();
    };
    let patches = match measured.iter().any(|found| found.is_extrapolated) {
        true => ", and the largest blocks with long paths were extrapolated from patches",
        false => "",
    };
    format!("; there were {fewest} where it has a very large block{patches}")
}

pub fn describe_network(study: &Study) -> String {
    let (input, graph) = (study.dataset().input(), study.dataset().graph());
    let projection = construction(study.dataset());
    let steps: Vec<String> = study.dataset().narrowing().iter().map(ToString::to_string).collect();
    let narrowing = match steps.len() {
        0 => String::new(),
        _ => format!(", narrowed in turn to {},", steps.join(" and to ")),
    };
    let weights = match (graph.weights(), input.weights_are) {
        (None, _) => "without weights",
        (_, WeightsAre::Distance) => "with weights as distances",
        _ => "with weights as strengths",
    };
    let signs = match input.read.negative {
        Some(Negative::Drop) => " Negative weights were dropped.",
        Some(Negative::Square) => " Weights were squared.",
        Some(Negative::Shift) => " Each weight r was shifted to (1 + r)/2.",
        _ if study.dataset().is_signed() => " Weights were taken without their signs.",
        _ => "",
    };
    let skips_rows = input.read.missing.is_some() && study.dataset().network().cases().is_none();
    let missing = if skips_rows { " Rows without a weight were left out." } else { "" };
    let (kind, direction) = match study.dataset().is_directed() {
        true => (
            "directed",
            " Paths and flow follow the arcs, and distances are means over the pairs that have a path. \
             Degree, components, clustering and convexity are those of the merged network, in which \
             opposite arcs are one edge.",
        ),
        false => ("undirected", ""),
    };
    format!(
        "{}{}{narrowing} was analysed as a simple {kind} graph of {} and {}, {weights}.{missing}{projection}{signs}{direction}",
        if input.lcc { "The largest component of " } else { "The network in " },
        input.title(),
        counted(graph.node_count(), "node"),
        counted(study.dataset().edges().len(), study.dataset().edge_noun()),
    )
}

fn cut_in_words(cut: &Cut, is_connected: bool) -> String {
    match cut {
        Cut::Edges(count) => format!("keeping the best {}", counted(*count, "edge")),
        Cut::Fraction(fraction) => format!("keeping the best fraction {fraction} of the edges"),
        Cut::Threshold(score) => format!("keeping scores better than {score}"),
        Cut::Convexity(target) if is_connected => {
            format!("cut for a corrected convexity of {target}")
        }
        Cut::Convexity(target) => {
            format!("cut for a convexity of {target} in the largest component")
        }
        Cut::PeakConvexity => "cut at the peak of corrected convexity".to_owned(),
        Cut::Match(other) => format!("keeping as many edges as {other}"),
        other => format!("cut at {other}"),
    }
}
