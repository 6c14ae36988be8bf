//! Each setting changes the keys of the answers that depend on it, and no others.

use backbone_api::{Backbone, Graph, Info, Parameter, Run};
use netspine_engine::plugins::SearchPath;
use netspine_engine::{Accuracy, Dataset, Error, Experiment, Jobs, Metric, NodeMeasure};
use netspine_engine::{Result, Settings, Study, Task, Variant};
use std::{sync::Arc, time::Duration};

struct Constant {
    ignores_seed: bool,
}

impl Backbone for Constant {
    fn info(&self) -> Info {
        let mut info = Info::new(if self.ignores_seed { "fixed" } else { "seeded" }, "Ties all")
            .with_parameter(Parameter::float("level", "The score", 0.5, 0.0..=1.0));
        info.ignores_seed = self.ignores_seed;
        info
    }

    fn score(&self, graph: &Graph, run: &Run) -> backbone_api::Result<Vec<f64>> {
        // Exact scores would be reused at a higher accuracy.
        run.set_std_error(0.1);
        Ok(vec![run.params().float("level"); graph.edge_count()])
    }
}

fn backbones() -> Vec<Box<dyn Backbone>> {
    vec![Box::new(Constant { ignores_seed: true }), Box::new(Constant { ignores_seed: false })]
}

fn variant(text: &str) -> Variant {
    text.parse().unwrap()
}

type Question = fn(&Study) -> Result<()>;

const QUESTIONS: [(&str, Question); 15] = [
    ("clustering", |study| study.measure(&study.whole(), Metric::Clustering).map(drop)),
    ("pagerank", |study| study.node_values(&study.whole(), NodeMeasure::PageRank).map(drop)),
    ("hull", |study| study.hull(&study.whole(), &[1, 2]).map(drop)),
    ("distance", |study| study.measure(&study.whole(), Metric::MeanDistance).map(drop)),
    ("geodesics", |study| study.measure(&study.whole(), Metric::Geodesics).map(drop)),
    ("closeness", |study| study.node_values(&study.whole(), NodeMeasure::Closeness).map(drop)),
    ("convexity", |study| study.convexity(&study.whole()).map(drop)),
    ("expansion", |study| study.expansion(&study.whole()).map(drop)),
    ("core", |study| study.core(&study.whole()).map(drop)),
    ("communities", |study| study.communities(&study.whole()).map(drop)),
    ("fixed", |study| study.ranking(&variant("fixed")).map(drop)),
    ("seeded", |study| study.ranking(&variant("seeded")).map(drop)),
    ("cut", |study| study.extract(&variant("fixed@convexity=0.9")).map(drop)),
    ("experiment", |study| study.experiment(Experiment::Distributions, &[]).map(drop)),
    ("derived", |study| study.derive(Task::new("own", ""), |_, _| Ok(())).map(drop)),
];

/// A star with so many nodes that a rough study of it samples, with every question answered.
fn answered(jobs: &mut Jobs, accuracy: Accuracy) -> Study {
    let text: String = (1..23_000).map(|leaf| format!("0 {leaf}\n")).collect();
    let network = netspine_formats::read(text.as_bytes(), "star.txt", &Default::default());
    let dataset = Dataset::from_network(network.unwrap().network, "star").unwrap();
    let search = SearchPath::default().with_builtins(backbones);
    let registry = jobs.complete(|engine| engine.registry(&search, 0), |_| {}).unwrap();
    let mut settings = Settings::default();
    settings.accuracy = accuracy;
    settings.runs = 2;
    settings.trials = 1;
    let study = Study::new(jobs.engine().clone(), Arc::new(dataset), registry, settings);
    for (_, question) in QUESTIONS {
        jobs.complete(|_| question(&study), |_| {}).unwrap();
    }
    study
}

/// The questions that have no answer in the cache after a change.
fn unanswered(study: &Study, change: fn(&mut Settings)) -> String {
    let mut settings = *study.settings();
    change(&mut settings);
    let study = study.with_settings(settings);
    let pending = QUESTIONS.iter().filter(|(_, question)| question(&study) == Err(Error::Pending));
    pending.map(|&(name, _)| name).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_setting_changes_the_keys_it_should() {
    let mut jobs = Jobs::new(2, || {});
    let study = answered(&mut jobs, Accuracy::Auto);
    assert_eq!(unanswered(&study, |settings| settings.memory = 1), "");
    assert_eq!(unanswered(&study, |settings| settings.plugin_timeout = Some(Duration::MAX)), "");
    assert_eq!(unanswered(&study, |settings| settings.repeats = 2), "experiment derived");
    assert_eq!(
        unanswered(&study, |settings| settings.trials = 2),
        "communities experiment derived"
    );
    assert_eq!(
        unanswered(&study, |settings| settings.runs = 3),
        "convexity expansion core cut experiment derived"
    );
    assert_eq!(
        unanswered(&study, |settings| settings.seed = 2),
        "convexity expansion core communities fixed seeded cut experiment derived"
    );
    assert_eq!(
        unanswered(&study, |settings| settings.accuracy = Accuracy::Exact),
        "experiment derived"
    );
    assert_eq!(
        unanswered(&study, |settings| settings.accuracy = Accuracy::Rough),
        "distance geodesics closeness fixed seeded cut experiment derived"
    );
}

#[test]
fn the_seed_changes_the_keys_of_shortest_paths_once_they_are_sampled() {
    let mut jobs = Jobs::new(2, || {});
    let study = answered(&mut jobs, Accuracy::Rough);
    assert!(
        unanswered(&study, |settings| settings.seed = 2)
            .starts_with("distance geodesics closeness")
    );
}

#[test]
fn scores_are_keyed_by_parameters_and_by_the_seed_only_if_it_matters() {
    let mut jobs = Jobs::new(2, || {});
    let study = answered(&mut jobs, Accuracy::Auto);
    let mut shares_scores = |first: &str, other: &Study, second: &str| {
        let first = study.ranking(&variant(first)).unwrap();
        let second = jobs.complete(|_| other.ranking(&variant(second)), |_| {}).unwrap();
        std::ptr::eq(first.scores(), second.scores())
    };
    assert!(shares_scores("fixed", &study.repeat(1), "fixed"));
    assert!(!shares_scores("seeded", &study.repeat(1), "seeded"));
    assert!(shares_scores("seeded", &study, "seeded:level=0.50@edges=3"));
    assert!(!shares_scores("seeded", &study, "seeded:level=0.6"));
}
