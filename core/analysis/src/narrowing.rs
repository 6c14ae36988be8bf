//! Taking a part of a network as the network.

use crate::{Study, StudyInputs};
use netspine_choices::Narrowing;
use netspine_dataset::Dataset;
use netspine_graph::{blocks::Blocks, components::Components, outline};
use netspine_jobs::{Question, Task, Work};
use netspine_messages::flag::{AROUND, LARGEST, WHERE, WITHIN};
use netspine_messages::{Code, Error, Result, Text, text};
use netspine_presentation::number::counted;
use std::slice;

#[derive(Hash)]
struct Narrow {
    study: StudyInputs,
    step: Narrowing,
}

impl Question for Narrow {
    type Answer = Dataset;

    fn task(&self) -> Task {
        self.study.task(format!("opening {}", self.step))
    }

    fn compute(self, work: &Work) -> Result<Dataset> {
        self.study.open(work).narrow(&self.step, &|| work.progress().check().is_err())
    }
}

impl Study {
    /// The study of what is left after some steps, each of which applies to the result of the last.
    /// If the input keeps only the largest component or the linked nodes, so does every step.
    pub fn narrowed(&self, steps: &[Narrowing]) -> Result<Self> {
        let mut study = self.clone();
        for step in steps {
            // Repeats vary the backbones of one network, which the first seed decides.
            let question = Narrow { study: study.repeat(0).inputs(), step: step.clone() };
            study = study.with_dataset(study.ask(question)?);
        }
        Ok(study)
    }

    fn narrow(&self, step: &Narrowing, is_cancelled: &dyn Fn() -> bool) -> Result<Dataset> {
        let dataset = self.dataset();
        let members = match step {
            Narrowing::Where(filter) => {
                return dataset
                    .filtered(filter, is_cancelled)
                    .map_err(|error| error.about_text(text!("{} {filter}", WHERE)));
            }
            Narrowing::Within(variant) => {
                let extraction = self.extract(variant).map_err(|error| error.about_text(WITHIN))?;
                let mut remark = Text::default();
                for note in &extraction.diagnostics {
                    remark.push(text!("; {}", note.text()));
                }
                let network = self.network_of(&extraction.subgraph).into_owned();
                return dataset.narrowed(
                    slice::from_ref(step),
                    network,
                    &vec![true; dataset.node_rows().len()],
                    remark,
                );
            }
            Narrowing::Largest(count) => return self.largest_pieces(step, *count),
            Narrowing::Community(number) => {
                let partition = self.communities(&self.whole())?;
                let mut members = self.whole().members(&partition);
                members.swap_remove(position(*number, partition.count, "community")?)
            }
            Narrowing::Module(path) => {
                let modules = self.modules(&self.whole())?;
                let found = modules.outline.iter().find(|module| module.path == *path);
                let unknown =
                    format!("there is no {step}; `netspine communities --multilevel` lists them");
                found.ok_or(Error::Usage(unknown))?.members.clone()
            }
            Narrowing::Block(number) => {
                let blocks = Blocks::of(dataset.graph());
                let position = position(*number, blocks.count(), "block")?;
                outline::by_size(&blocks)[position].nodes.to_vec()
            }
            Narrowing::Around { node, hops } => {
                let centre = dataset.find_node(node).map_err(|error| error.about_text(AROUND))?;
                neighbourhood(dataset, centre, *hops)
            }
            _ => return Err(Error::Usage(format!("a network cannot be narrowed to {step}"))),
        };
        // A mere number means other nodes under another seed, so the notice says who they are.
        let hub = members.iter().max_by_key(|&&node| dataset.graph().degree(node));
        let remark = match (step, hub) {
            (Narrowing::Around { .. }, _) | (_, None) => String::new(),
            (_, Some(&hub)) => format!(", with {}", dataset.display_name(hub)),
        };
        self.with_members(step, &members, remark)
    }

    fn largest_pieces(&self, step: &Narrowing, count: usize) -> Result<Dataset> {
        if count == 0 {
            return Err(Error::new(Code::Usage, text!("{} needs 1 or more", LARGEST)));
        }
        let graph = self.dataset().graph();
        let components = Components::of(graph);
        let order = components.by_size();
        let (chosen, others) = order.split_at(count.min(order.len()));
        let mut is_chosen = vec![false; order.len()];
        for &component in chosen {
            is_chosen[component as usize] = true;
        }
        let is_member = |&node: &u32| is_chosen[components.of_node[node as usize] as usize];
        let members: Vec<u32> = graph.nodes().filter(is_member).collect();

        let size = |&component: &u32| components.sizes[component as usize];
        let least = chosen.last().map_or(0, size);
        let remark = match others.iter().filter(|other| size(other) == least).count() {
            _ if count > order.len() => format!(", as there are only {}", order.len()),
            0 => String::new(),
            equals => format!("; this leaves out {equals} more of {}", counted(least, "node")),
        };
        self.with_members(step, &members, remark)
    }

    fn with_members(&self, step: &Narrowing, members: &[u32], remark: String) -> Result<Dataset> {
        let dataset = self.dataset();
        let mut keep = vec![false; dataset.node_rows().len()];
        for &node in members {
            keep[dataset.node_rows()[node as usize] as usize] = true;
        }
        dataset.narrowed(slice::from_ref(step), dataset.network().clone(), &keep, remark.into())
    }
}

fn position(number: usize, count: usize, kind: &str) -> Result<usize> {
    if (1..=count).contains(&number) {
        return Ok(number - 1);
    }
    let known = match count {
        0 => "the network has none".to_owned(),
        _ => format!("they are numbered from 1 to {count}"),
    };
    Err(Error::Usage(format!("there is no {kind} {number}; {known}")))
}

fn neighbourhood(dataset: &Dataset, centre: u32, hops: usize) -> Vec<u32> {
    let graph = dataset.graph();
    let mut is_reached = vec![false; graph.node_count()];
    is_reached[centre as usize] = true;
    let mut nodes = vec![centre];
    let mut rim = 0..1;
    for _ in 0..hops.min(graph.node_count()) {
        for position in rim.clone() {
            for &neighbour in graph.neighbours(nodes[position]) {
                if !std::mem::replace(&mut is_reached[neighbour as usize], true) {
                    nodes.push(neighbour);
                }
            }
        }
        rim = rim.end..nodes.len();
    }
    nodes
}
