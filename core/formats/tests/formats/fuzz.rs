//! Damaged copies of every file in `tests/cases`. For a long run, set `FUZZ_CASES` and `FUZZ_SEED`.

use crate::*;
use netspine_formats::{
    Counting, DateOrder, File, Link, Missing, Moment, Negative, Similarity, Thesaurus, Transform,
    inspect, preview,
};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use std::collections::HashSet;
use std::sync::LazyLock;

/// What means something to one of the parsers.
const TOKENS: [&str; 32] = [
    "\"",
    "\"\"",
    ",",
    ";",
    "|",
    "\t",
    "\n",
    "\r",
    " ",
    "{",
    "}",
    "\\",
    "@a{",
    "#",
    "=",
    ":",
    "-",
    "é",
    "0",
    "-1",
    "99999",
    " and ",
    "Total",
    "ER",
    "TY  - ",
    "PT ",
    "(1)",
    "\\'",
    "labels embedded ",
    "nm=2 ",
    "nc=2 ",
    "\u{feff}",
];

const LINKS: [Link; 8] = [
    Link::Authors,
    Link::Keywords,
    Link::Countries,
    Link::Institutions,
    Link::References,
    Link::Papers,
    Link::Columns,
    Link::Rows,
];
const SIMILARITIES: [Similarity; 9] = [
    Similarity::Cosine,
    Similarity::Jaccard,
    Similarity::Association,
    Similarity::TfIdf,
    Similarity::Proximity,
    Similarity::Pearson,
    Similarity::Spearman,
    Similarity::Kendall,
    Similarity::Partial,
];

static SEEDS: LazyLock<Vec<Vec<u8>>> = LazyLock::new(|| {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap();
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut seeds: Vec<_> = paths.iter().map(|path| std::fs::read(path).unwrap()).collect();
    let more = [
        "dl n=3 format=upperhalf diagonal absent\nlabels:\na b c\ndata:\n2 0\n3\n",
        "dl nr=2 nc=2 nm=1\nrow labels embedded\ncolumn labels:\nx y\ndata:\na 0 1\nb 1 1\n",
        r#"{"results":[{"id":"W1","authorships":[{"author":{"id":"A1","display_name":"a"}}]}]}"#,
        "@string{a=\"x\"}\n@book(k, author=a#{ and {\\v S}\\'{\\i}}, title=\"{\"}\")\n",
    ];
    seeds.extend(more.map(|text| text.as_bytes().to_vec()));
    seeds
});

fn config() -> Config {
    let number = |name, usual| std::env::var(name).map_or(usual, |text| text.parse().unwrap());
    Config {
        rng_seed: RngSeed::Fixed(number("FUZZ_SEED", 1)),
        ..round_trips::seeded(number("FUZZ_CASES", 3000) as u32)
    }
}

fn damage(file: &mut Vec<u8>, (kind, place, value): (u8, usize, u8)) {
    let at = place % (file.len() + 1);
    let end = file.len().min(at + usize::from(value % 24));
    match kind {
        0 => file.truncate(at),
        1 | 2 => drop(file.drain(at..end)),
        3 => drop(file.splice(at..at, file[at..end].to_vec())),
        4 | 5 => drop(file.splice(at..file.len().min(at + 1), [value])),
        _ => drop(file.splice(at..at, TOKENS[usize::from(value) % TOKENS.len()].bytes())),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn a_damaged_file_gives_a_sound_network_or_an_error(
        seed in 0..SEEDS.len(),
        damages in prop::collection::vec((0..10u8, any::<usize>(), any::<u8>()), 1..6),
        choice in 0..12 + Format::ALL.len(),
    ) {
        let mut file = SEEDS[seed].clone();
        for one in damages {
            damage(&mut file, one);
        }
        let options = options(|o| match choice {
            0 => o.project = true,
            1 => o.merge_names = true,
            2 => o.negative = Some(Negative::Square),
            3 => o.authors = vec!["2".into()],
            4 => o.counting = Some(Counting::Fractional),
            5 => o.max_authors = Some(2),
            _ => o.format = choice.checked_sub(12).map(|at| Format::ALL[at]),
        });
        preview(File::new(&file, "input"), &options, &|| false);
        check(&file, &options);
    }

    #[test]
    fn damaged_records_give_a_sound_network_or_an_error(
        seed in 0..SEEDS.len(),
        damages in prop::collection::vec((0..10u8, any::<usize>(), any::<u8>()), 0..4),
        link in prop::sample::select(&LINKS[..]),
        similarity in prop::option::of(prop::sample::select(&SIMILARITIES[..])),
        transform in prop::option::weighted(0.2, prop::sample::select(&[Transform::LogReturns, Transform::Differences][..])),
        skips_gaps in any::<bool>(),
    ) {
        let mut file = SEEDS[seed].clone();
        for one in damages {
            damage(&mut file, one);
        }
        let _ = inspect(File::new(&file, "input"), &options(|_| {}), &|| false);
        let _ = Thesaurus::read(&file, "input");
        check(&file, &options(|o| {
            o.link = Some(link);
            o.similarity = similarity;
            o.transform = transform;
            o.negative = Some(Negative::Absolute);
            o.missing = skips_gaps.then_some(Missing::Skip);
        }));
    }

    #[test]
    fn a_damaged_date_is_a_date_or_none(
        date in prop::sample::select(&["2020-03-31T08:15:00.5+01:00", "31 Mar 2020", "3/31/20 8:15 PM", "20200331", "31mar2020"][..]),
        damages in prop::collection::vec((0..10u8, any::<usize>(), any::<u8>()), 1..4),
    ) {
        let mut text = date.as_bytes().to_vec();
        for one in damages {
            damage(&mut text, one);
        }
        if let Some(moment) = Moment::parse(&String::from_utf8_lossy(&text), DateOrder::MonthFirst) {
            prop_assert!(moment.comparer()(moment.start).is_eq());
        }
    }
}

fn check(file: &[u8], options: &ReadOptions) {
    let Ok(Reading { network, warnings, .. }) = read(file, "input", options) else { return };
    let names: HashSet<_> = network.names.iter().collect();
    assert_eq!(names.len(), network.names.len());
    let pairs: HashSet<_> = network.edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
    assert_eq!(pairs.len(), network.edges.len());
    assert!(pairs.iter().all(|&[u, v]| u < v && (v as usize) < names.len()));
    assert!(network.weights.iter().flatten().all(|weight| *weight > 0.0 && weight.is_finite()));
    assert!(!network.edges.is_empty() || !warnings.is_empty());
}
