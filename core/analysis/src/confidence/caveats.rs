//! What a result does not mean, and what may be wrong with it.

use super::Confidence;
use super::plan::Variations;
use netspine_choices::{Narrowing, Vary};
use netspine_messages::flag::{RESAMPLE_BLOCK, VARY};
use netspine_messages::{Code, Diagnostic, text};
use netspine_presentation::number::{counted, plural};
use netspine_presentation::words::listed;

/// From this correlation of neighbouring rows on, drawing single rows clearly understates the spread.
const DEPENDENT: f64 = 0.3;

/// With so many events to a kept tie, a count varies by 1% or less between resamples.
const LARGE_COUNT: f64 = 10_000.0;

impl Confidence {
    /// Sentences on how to read the result.
    pub fn caveats(&self) -> Vec<String> {
        let mut caveats = match self.vary() {
            Vary::Data => self.on_resampling(),
            Vary::Size => vec![
                "Here support is the share of the sizes that keep an edge, each with another seed. It only \
                 says how far the edge is from the cut, and whether it wins by chance. It is not a p-value, and says nothing of other data."
                    .to_owned(),
            ],
            _ => vec![
                "Here support is the share of the methods that keep an edge, this one included. Methods \
                 have different aims, and several are alike, so it is not a p-value, and their agreement is no proof."
                    .to_owned(),
                "A method with a size of its own, such as a tree, is cut or filled up to this size."
                    .to_owned(),
            ],
        };
        if self.communities().len() > 1 {
            caveats.push("The communities are the backbone's own. A figure usually shows the network's, which may differ.".to_owned());
        }
        if self.vary() == Vary::Data && self.failed() > 0 {
            caveats.push("The resamples that failed may differ from the others.".to_owned());
        }
        caveats
    }

    fn on_resampling(&self) -> Vec<String> {
        let Variations::Data { population, .. } = &self.plan.variations else { return Vec::new() };
        let error = 0.5 / (self.sums.succeeded() as f64).sqrt();
        let mut caveats = vec![
            "Support is the share of the resamples that keep an edge. It is not a p-value: resamples \
             repeat the chance patterns and the errors of the data, so even a spurious edge gets some."
                .to_owned(),
            format!("With {}, its standard error is up to {error:.3}.", self.variations()),
        ];
        let record = self.observation_noun();
        if population.autocorrelation().is_none() {
            caveats.push(format!(
                "An edge that rests on one {record} cannot reach 1, but only about 0.63, and one that \
                 rests on two about 0.86. A node whose {} are not drawn ranks last, and is missing \
                 from its community.",
                plural(record)
            ));
        }
        if population.is_of_events() {
            caveats.push(
                "The weights were taken as counts of independent events. For amounts, ratings or \
                 events that come in bursts, the support is not to be trusted."
                    .to_owned(),
            );
        }
        if self.dataset().narrowing().iter().any(|step| matches!(step, Narrowing::Within(_))) {
            caveats.push("The backbone that the network was narrowed to is held fixed.".to_owned());
        }
        caveats
    }

    /// The warnings about it, with their remedies.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        if let Some(lack) = self.dataset().lack_of_observations()
            && self.request.resampling.vary.is_none()
        {
            let fault = text!("nothing can be drawn again, since {}, so the size is varied", lack);
            let others = text!("{} varies the method", VARY.to("method"));
            diagnostics
                .push(Diagnostic::new(Code::NothingToResample, text!("{}; {}", fault, others)));
        }
        if self.vary() == Vary::Data && self.backbone().edge_count() == self.dataset().edges().len()
        {
            let remark = "this backbone keeps every edge, so high support says nothing about it";
            diagnostics.push(Diagnostic::new(Code::Remark, remark));
        }
        diagnostics.extend(self.on_dependent_rows());
        diagnostics.extend(self.on_large_counts());
        diagnostics.extend(self.on_failures());
        diagnostics
    }

    fn on_dependent_rows(&self) -> Option<Diagnostic> {
        let Variations::Data { population, block: 1, .. } = &self.plan.variations else {
            return None;
        };
        let alike = population.autocorrelation().filter(|&alike| alike >= DEPENDENT)?;
        // Carlstein's (1986) length of a block, for a series that depends only on its last value.
        let length =
            (2.0 * alike / (1.0 - alike * alike)).powf(2.0 / 3.0) * population.count().cbrt();
        let length = length.ceil().min(population.count() / 4.0).max(2.0) as usize;
        let fault = format!(
            "neighbouring {} are alike (a median autocorrelation of {alike:.2}), so drawing them \
             singly overstates the support",
            plural(self.observation_noun())
        );
        let advice = text!("{} draws them in blocks", RESAMPLE_BLOCK.to(length));
        Some(Diagnostic::new(Code::DependentRows, text!("{fault}; {}", advice)))
    }

    fn on_large_counts(&self) -> Option<Diagnostic> {
        let Variations::Data { population, .. } = &self.plan.variations else { return None };
        let edges = self.kept_ties().iter().filter_map(|tie| tie.edge);
        let mut counts: Vec<f64> = edges.map(|edge| self.dataset().strength(edge)).collect();
        counts.sort_by(f64::total_cmp);
        let median = *counts.get(counts.len() / 2).filter(|_| population.is_of_events())?;
        let fault = format!(
            "the median kept {} counts {median} events, so resamples hardly differ, and a support \
             of 1 says nothing of other errors",
            self.tie_noun()
        );
        let advice = text!("try {} or {}", VARY.to("size"), VARY.to("method"));
        (median >= LARGE_COUNT)
            .then(|| Diagnostic::new(Code::DoubtfulWeights, text!("{fault}; {}", advice)))
    }

    fn on_failures(&self) -> Option<Diagnostic> {
        let (_, reason) = self.sums.failures.first()?;
        let mut failed =
            format!("{} of the {}", self.failed(), counted(self.tried(), self.vary().noun()));
        if self.vary() == Vary::Method {
            let names = self.sums.failures.iter().map(|&(index, _)| self.variants()[index].name());
            failed += &format!(" ({})", listed(names));
        }
        let verb = if self.failed() == 1 { "is" } else { "are" };
        let text = format!("{failed} failed and {verb} left out; the first: {reason}");
        Some(Diagnostic::new(Code::FailedResamples, text))
    }

    /// The sizes or methods that did not fail.
    pub fn counted_variants(&self) -> impl Iterator<Item = &netspine_choices::Variant> {
        let has_failed = |index: usize| self.sums.failures.iter().any(|&(other, _)| other == index);
        self.variants()
            .iter()
            .enumerate()
            .filter(move |&(index, _)| !has_failed(index))
            .map(|(_, it)| it)
    }
}
