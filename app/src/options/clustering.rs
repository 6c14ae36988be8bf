//! How communities are found, and what they are called.

use super::shell::with_value;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use netspine_engine::messages::{Code, Flag, flag::CLUSTERS, text};
use netspine_engine::{Clusters, CommunityName, Error, Result, Settings, Study};

#[derive(Args)]
#[command(next_help_heading = "Communities")]
pub struct Clustering {
    /// Find communities by the map equation, or by modularity with the Leiden algorithm
    /// [default: map-equation]
    #[arg(long, value_name = "METHOD", value_parser = methods())]
    clusters: Option<Clusters>,
    /// With leiden: a higher resolution gives more and smaller communities [default: 1]
    #[arg(long, value_name = "R", allow_negative_numbers = true)]
    resolution: Option<f64>,
    /// Give this name to the community that holds NODE; may be repeated
    #[arg(long, value_name = "NODE=NAME")]
    pub community_name: Vec<CommunityName>,
}

fn methods() -> impl TypedValueParser<Value = Clusters> {
    PossibleValuesParser::new(Clusters::ALL.iter().map(|one| one.name()))
        .try_map(|name| name.parse::<Clusters>())
}

impl Clustering {
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        settings.clusters = self.clusters.unwrap_or_default();
        settings.resolution = self.resolution.unwrap_or(settings.resolution);
        if settings.resolution != 1.0 && settings.clusters != Clusters::Leiden {
            let fault = text!(
                "the map equation has no resolution; add {}, or leave out {}",
                CLUSTERS.to("leiden"),
                Flag("resolution").off()
            );
            return Err(Error::new(Code::Usage, fault));
        }
        settings.validate()
    }

    /// Whether a flag was given that changes results.
    pub fn decides_results(&self) -> bool {
        self.clusters.is_some() || self.resolution.is_some()
    }

    /// The flags that give a study's communities and their names.
    pub fn flags(study: &Study) -> Vec<String> {
        let Settings { clusters, resolution, .. } = *study.settings();
        let mut flags = Vec::new();
        if clusters == Clusters::Leiden {
            flags.extend(with_value("--clusters", clusters.name().to_owned()));
            if resolution != 1.0 {
                flags.extend(with_value("--resolution", resolution.to_string()));
            }
        }
        for name in study.given_names() {
            flags.extend(with_value("--community-name", name.to_string()));
        }
        flags
    }
}
