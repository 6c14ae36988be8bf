//! The report's sections on which backbone to choose, and on what each size gives.

use crate::html::{figures, list, table};
use crate::markup::escape;
use netspine_engine::{
    Advice, AdviceRequest, Candidate, Error, Offer, Result, Study, Table, Variant, all,
};

/// Beyond this, weighing every method would take many times as long as the rest of the report.
const MOST_EDGES: usize = 200_000;

/// The sections as HTML, and what they add to the methods paragraph as plain text.
#[derive(Default)]
pub struct Sections {
    pub advice: String,
    pub trade_offs: String,
    pub method: String,
    pub recommended: Option<Variant>,
}

impl Sections {
    pub fn new(study: &Study, variants: &[Variant], request: &AdviceRequest) -> Result<Self> {
        let mut sections = Self::default();
        if study.dataset().edges().len() > MOST_EDGES {
            sections.advice += &format!(
                "<p>A report gives none beyond {MOST_EDGES} edges; <code>netspine advise</code> does.</p>\n"
            );
            return Ok(sections);
        }
        // The advice has seeds of its own.
        let study = study.repeat(0);
        let advice = match study.advise(request) {
            Ok(advice) if !advice.is_complete => return Err(Error::Pending),
            Err(error) if !error.is_failure() => return Err(error),
            advice => advice,
        };
        sections.trade_offs = trade_offs(&study, variants)?;
        match advice {
            Ok(advice) => {
                sections.advice += &verdict(&advice);
                sections.method = advice_paragraph(&study, &advice).unwrap_or_default();
                sections.recommended =
                    advice.recommendation.as_ref().map(|_| advice.candidates[0].variant.clone());
            }
            Err(error) => {
                sections.advice += &format!("<p>None: {}.</p>\n", escape(&error.to_string()))
            }
        }
        Ok(sections)
    }
}

/// How the first candidate was chosen, with its citation, for the methods section of a paper.
pub fn advice_paragraph(study: &Study, advice: &Advice) -> Option<String> {
    let chosen = advice.recommendation.as_ref()?;
    let mut text = chosen.method.clone();
    let info = study.registry().find(&advice.candidates[0].variant.spec.name).ok()?.info();
    if !info.score_meaning.is_empty() {
        text += &format!(" In {}, an edge's score is {}.", info.name, info.score_meaning);
    }
    text.extend(chosen.gives_up.as_ref().map(|losses| format!(" {losses}")));
    if !info.citation.is_empty() {
        text += &format!(" For {}, see {}.", info.name, info.citation);
    }
    Some(text)
}

fn verdict(advice: &Advice) -> String {
    let wanted: Vec<&str> = advice.wanted.iter().map(|goal| goal.name()).collect();
    let mut html = format!(
        "<p>The goals are {}, and the size is {} edges. {}</p>\n",
        wanted.join(", "),
        advice.edges,
        escape(advice.size_reason.as_deref().unwrap_or_default())
    );
    if let Some(chosen) = &advice.recommendation {
        let name = escape(&advice.candidates[0].variant.name());
        html += &format!(
            "<p><strong>Use {name}.</strong> {}</p>\n",
            escape(&chosen.sentences().join(" "))
        );
        let variant = escape(&advice.candidates[0].variant.to_string());
        html += &format!("<p>On the command line, it is <code>-b {variant}</code>.</p>\n");
    }
    if !advice.offers.is_empty() {
        html += "<p>These are the best backbones at three sizes:</p>\n";
        html += &list("ul", advice.offers.iter().map(offer_text));
    }
    html += "<p>Each goal runs from 0 to 1. Bold is the best of all methods, and ~ marks a sampled value.</p>\n";
    let marked = |rounded: Table, candidates: Vec<&Candidate>| {
        table(&rounded, |row, column| {
            let goal = column.checked_sub(1).map(|position| advice.goals[position]);
            candidates.get(row).zip(goal).is_some_and(|(one, goal)| advice.is_best(one, goal))
        })
    };
    html += &marked(advice.short_table(), advice.shortlist());
    let all = marked(advice.rounded_table(), advice.candidates.iter().collect());
    html += &format!("<details><summary>All methods</summary>\n{all}</details>\n");
    let failures = advice.candidates.iter().flat_map(|one| &one.error).map(Error::to_string);
    html + &list("ul", advice.notes.iter().cloned().chain(failures))
}

fn offer_text(offer: &Offer) -> String {
    let method = offer.best.as_ref().map_or("no method".to_owned(), |best| best.variant.name());
    let buys = offer.buys.as_ref().map(|buys| format!(": {buys}")).unwrap_or_default();
    format!("{}, {method} at {} edges{buys}.", offer.name, offer.edges)
}

fn trade_offs(study: &Study, variants: &[Variant]) -> Result<String> {
    let curves = all(study.goals()?.into_iter().map(|goal| study.trade_off(goal, variants)))?;
    if curves.iter().any(|curve| !curve.is_complete) {
        return Err(Error::Pending);
    }
    if curves.is_empty() {
        return Ok(String::new());
    }
    let caveat = if curves.iter().any(|curve| curve.is_rough) {
        " Away from each backbone's own cut, communities, distances and convexity are rough estimates."
    } else {
        ""
    };
    let charts: Vec<_> = curves.iter().map(|curve| curve.figure()).collect();
    Ok(format!("<p>Each goal as the backbones keep more edges.{caveat}</p>\n{}", figures(&charts)?))
}
