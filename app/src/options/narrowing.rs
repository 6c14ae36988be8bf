//! Which part of the network is studied.

use clap::builder::RangedU64ValueParser;
use clap::error::ErrorKind;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use netspine_engine::{Filter, Narrowing, Variant};

#[derive(Args)]
#[command(next_help_heading = "Narrowing")]
struct Flags {
    /// Only the nodes, edges or papers that pass, as in 'year>=2020'; also = != < <= > and ~ (contains)
    #[arg(long = "where", value_name = "FILTER")]
    filters: Vec<Filter>,
    /// Only the N largest components
    #[arg(long, value_name = "N", value_parser = RangedU64ValueParser::<usize>::new().range(1..))]
    largest: Vec<usize>,
    /// Only this community, numbered as by `communities`
    #[arg(long, value_name = "N")]
    community: Vec<usize>,
    /// Only this module, such as 2.1, numbered as by `communities --multilevel`
    #[arg(long, value_name = "PATH", value_parser = module)]
    module: Vec<Narrowing>,
    /// Only this block, numbered as by `blocks`
    #[arg(long, value_name = "N")]
    block: Vec<usize>,
    /// Only this node and its neighbours
    #[arg(long, value_name = "NODE")]
    around: Vec<String>,
    /// How many steps --around reaches [default: 1]
    #[arg(long, value_name = "N", requires = "around")]
    hops: Vec<usize>,
    /// Take this backbone as the network, such as disparity:alpha=0.2
    #[arg(long, value_name = "SPEC")]
    within: Vec<Variant>,
}

fn module(text: &str) -> Result<Narrowing, String> {
    let path: Result<_, _> = text.split('.').map(str::parse).collect();
    path.map(Narrowing::Module)
        .map_err(|_| "give numbers with dots between, such as 2.1".to_owned())
}

/// The narrowing flags in the order in which they were given, which clap's own structs lose.
pub struct Steps(pub Vec<Narrowing>);

impl Args for Steps {
    fn augment_args(command: Command) -> Command {
        Flags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Flags::augment_args_for_update(command)
    }
}

impl FromArgMatches for Steps {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let Flags { filters, largest, community, module, block, around, hops, within } =
            Flags::from_arg_matches(matches)?;
        let positions = |flag: &str| matches.indices_of(flag).into_iter().flatten();
        // Each --hops goes with the --around before it, or else with the first.
        let mut reaches = vec![None; around.len()];
        for (position, hops) in positions("hops").zip(hops) {
            let earlier = positions("around").filter(|&other| other < position).count();
            if reaches[earlier.saturating_sub(1)].replace(hops).is_some() {
                return Err(clap::Error::raw(
                    ErrorKind::ArgumentConflict,
                    "give one --hops after each --around",
                ));
            }
        }
        let around = around
            .into_iter()
            .zip(reaches)
            .map(|(node, hops)| Narrowing::Around { node, hops: hops.unwrap_or(1) });
        let mut steps: Vec<(usize, Narrowing)> = positions("around").zip(around).collect();
        steps.extend(positions("filters").zip(filters.into_iter().map(Narrowing::Where)));
        steps.extend(positions("community").zip(community.into_iter().map(Narrowing::Community)));
        steps.extend(positions("largest").zip(largest.into_iter().map(Narrowing::Largest)));
        steps.extend(positions("module").zip(module));
        steps.extend(positions("block").zip(block.into_iter().map(Narrowing::Block)));
        steps.extend(positions("within").zip(within.into_iter().map(Narrowing::Within)));
        steps.sort_by_key(|&(position, _)| position);
        Ok(Self(steps.into_iter().map(|(_, step)| step).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}

/// The flags that give these steps.
pub fn flags(steps: &[Narrowing]) -> Vec<String> {
    let mut flags = Vec::new();
    let mut add = |flag: &str, value: String| flags.extend(super::shell::with_value(flag, value));
    for step in steps {
        match step {
            Narrowing::Where(filter) => add("--where", filter.to_string()),
            Narrowing::Community(number) => add("--community", number.to_string()),
            Narrowing::Module(path) => {
                add("--module", path.iter().map(ToString::to_string).collect::<Vec<_>>().join("."))
            }
            Narrowing::Largest(count) => add("--largest", count.to_string()),
            Narrowing::Block(number) => add("--block", number.to_string()),
            Narrowing::Within(variant) => add("--within", variant.to_string()),
            Narrowing::Around { node, hops } => {
                add("--around", node.clone());
                if *hops != 1 {
                    add("--hops", hops.to_string());
                }
            }
            other => unreachable!("no flag gives {other}"),
        }
    }
    flags
}
