//! A list that narrows as the user types.

use super::item::{Choice, Item};
use super::{entry::Entry, files, splits, window::open_window};
use crate::text::folded;
use crate::tui::draw::{Pen, row, window};
use crate::tui::keymap;
use crate::tui::panels::{self, Dive, MOST_SEARCHED_IN_FULL};
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::{Place, Question};
use netspine_engine::{Metric, plugins::Plugin};
use ratatui::style::{Style, Stylize};
use ratatui::{layout::Rect, text::Line};
use std::path::{Path, PathBuf};

const MOST_LISTED_NODES: usize = 500;

pub struct Menu {
    pub question: Question,
    pub query: Entry,
    pub cursor: usize,
    /// The items that match the query, best first.
    pub shown: Vec<Item>,
    /// The folder that a file picker lists.
    pub folder: PathBuf,
    title: String,
    items: Vec<Item>,
    is_waiting: bool,
}

impl Menu {
    /// The menu for a question, if it has one.
    pub fn new(question: Question, state: &State, scene: Option<&Scene>) -> Option<Self> {
        let (title, items) = match question {
            Question::Open => return Some(Self::of_folder(Path::new(""))),
            Question::Command => ("Commands", palette(state)),
            Question::Add => ("Add a backbone: choose, or type NAME:key=value", backbones(scene?)),
            Question::Labels => ("Labels: choose an attribute, or type a file", attributes(scene?)),
            Question::Dive => (
                "Open as the network: choose, or type a filter such as year>=2020",
                parts(state, scene?),
            ),
            Question::Split => {
                ("Split into slices: choose, or type COLUMN --window 1y --step 3m", Vec::new())
            }
            Question::Metric => ("Follow a metric through the slices", metrics(scene?)),
            Question::Node => ("Find a node", Vec::new()),
            _ => return None,
        };
        let mut menu = Self::of(question, title.to_owned(), items);
        menu.narrow(scene);
        menu.is_waiting = question == Question::Split;
        if let Some(scene) = scene {
            menu.complete(state, scene);
        }
        Some(menu)
    }

    /// Takes in the items that had to be computed, once they are there.
    pub fn complete(&mut self, state: &State, scene: &Scene) {
        if let Some(Ok(items)) = self.is_waiting.then(|| splits::items(state, scene)) {
            (self.items, self.is_waiting) = (items, false);
            self.narrow(Some(scene));
        }
    }

    pub fn of_folder(folder: &Path) -> Self {
        let title = match folder.as_os_str().is_empty() {
            true => "Open a network: choose, or type a path".to_owned(),
            false => format!("Open a network in {}", folder.display()),
        };
        Self { folder: folder.to_owned(), ..Self::of(Question::Open, title, files::items(folder)) }
    }

    fn of(question: Question, title: String, items: Vec<Item>) -> Self {
        Self {
            question,
            query: Entry::default(),
            cursor: 0,
            shown: items.clone(),
            folder: PathBuf::new(),
            title,
            items,
            is_waiting: false,
        }
    }

    /// Brings the list up to date with the query.
    pub fn narrow(&mut self, scene: Option<&Scene>) {
        let mut query = folded(self.query.text().trim_start());
        self.cursor = 0;
        if let Some(scene) = scene.filter(|_| self.question == Question::Node) {
            self.shown = nodes(scene, &query);
            return;
        }
        if self.question == Question::Command {
            query.truncate(query.find(' ').unwrap_or(query.len()));
        }
        // Typed flags are meant as they stand: a window of 1 is not the start of one of 10.
        if self.question == Question::Split && query.contains(" --") {
            return self.shown.clear();
        }
        let searches_details =
            matches!(self.question, Question::Command | Question::Add | Question::Metric);
        let rank = |item: &Item| {
            closeness(&item.label, &query)
                .or((searches_details && item.detail.to_lowercase().contains(&query)).then_some(3))
        };
        self.shown = self.items.iter().filter(|item| rank(item).is_some()).cloned().collect();
        self.shown.sort_by_cached_key(rank);
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect) {
        let lines =
            if self.question == Question::Node { 16 } else { self.items.len().clamp(2, 30) };
        let inside = open_window(pen, area, &self.title, lines + 1);
        let mut query = self.query.line(pen, inside.width.saturating_sub(2));
        query.spans.insert(0, "> ".bold());
        let list = pen.lines(inside, [query]);
        if self.shown.is_empty() {
            let takes_text = !matches!(self.question, Question::Node | Question::Command);
            let remark = match self.question {
                _ if self.is_waiting => "Looking at the columns…",
                Question::Split if self.items.is_empty() => {
                    "No column seems to hold times or groups. You can still type one."
                }
                _ if takes_text => "Enter takes what you typed.",
                _ => "Nothing matches.",
            };
            pen.line(list, remark);
        }
        let widest = self
            .shown
            .iter()
            .take(200)
            .map(|item| pen.width(&item.label))
            .max()
            .unwrap_or(0)
            .min(list.width * 3 / 5);
        for (index, offset) in window(self.cursor, self.shown.len(), list.height.into()).zip(0..) {
            let (item, line) = (&self.shown[index], row(list, offset));
            pen.line(Rect { width: widest, ..line }, item.label.as_str().bold());
            pen.line(
                Rect { x: line.x + widest + 2, ..line }.intersection(line),
                Line::raw(&item.detail),
            );
            if index == self.cursor {
                pen.restyle(line, Style::new().reversed());
            }
        }
    }
}

/// 0 for the name itself, 1 for its start, 2 for a part of it.
fn closeness(name: &str, query: &str) -> Option<u8> {
    let name = folded(name);
    name.find(query).map(|start| {
        if query.is_empty() { 0 } else { u8::from(name != query) + u8::from(start > 0) }
    })
}

fn palette(state: &State) -> Vec<Item> {
    let named =
        keymap::valid(Place::Panel(state.focus.panel)).filter(|command| !command.name.is_empty());
    named
        .map(|command| {
            let detail = format!("{:<6}{}", command.keys.label(true), command.help);
            Item::new(command.name.to_owned(), &detail, Choice::Action(command.action))
        })
        .collect()
}

/// The usual method comes first, then those that are not in the comparison yet, and last those that
/// cannot run.
fn backbones(scene: &Scene) -> Vec<Item> {
    let usual = netspine_builtin::custom(&scene.study, &scene.variants).map(|usual| usual.name());
    let mut plugins: Vec<_> = scene.study.registry().plugins().iter().collect();
    plugins.sort_by_key(|plugin| {
        (
            usual != Some(&plugin.info().name),
            !scene.study.applies(plugin),
            scene.variants.iter().any(|variant| variant.spec.name == plugin.info().name),
        )
    });
    let item = |plugin: &Plugin| {
        let caveat = match scene.study.lack(plugin) {
            Some(lack) => format!("(needs {lack}) "),
            None if scene.study.dataset().is_directed() && !plugin.info().accepts_arcs => {
                "(ignores direction) ".to_owned()
            }
            None => String::new(),
        };
        Item::word(&plugin.info().name, &format!("{caveat}{}", plugin.info().summary))
    };
    plugins.into_iter().map(item).collect()
}

/// What is under the cursor first, then the largest pieces and the selected backbone, and then what a filter can test.
fn parts(state: &State, scene: &Scene) -> Vec<Item> {
    let mut dives = panels::get(state.focus.panel).dives(&state.focus, scene);
    dives.extend(Dive::into_largest_pieces(scene));
    dives.extend(Dive::into_backbone(&state.focus, scene));
    let item = |dive: Dive| Item::new(dive.label, &dive.detail, Choice::Dive(dive.steps));
    let filter = |name: &str| {
        Item::new(
            name.to_owned(),
            "Filter: = != < <= > >=, or ~ for contains",
            Choice::Start(name.to_owned()),
        )
    };
    dives
        .into_iter()
        .map(item)
        .chain(scene.study.dataset().filterable().into_iter().map(filter))
        .collect()
}

fn metrics(scene: &Scene) -> Vec<Item> {
    let mut metrics = scene.whole().metrics();
    metrics.retain(|metric| {
        !matches!(metric, Metric::Nodes | Metric::Edges | Metric::Weighted | Metric::Communities)
    });
    let item = |metric: Metric| Item::word(metric.name(), scene.whole().meaning(metric));
    let none = Item::new("(none)".to_owned(), "No further metric", Choice::Text(String::new()));
    metrics.into_iter().map(item).chain([none]).collect()
}

fn attributes(scene: &Scene) -> Vec<Item> {
    let searched = scene.study.dataset().graph().node_count().min(MOST_SEARCHED_IN_FULL);
    let attributes = scene.study.dataset().network().node_attributes.iter().map(|attribute| {
        let mut examples: Vec<String> = Vec::new();
        for value in (0..searched).filter_map(|node| attribute.get(node)) {
            if examples.len() < 4 && !examples.contains(&value.to_string()) {
                examples.push(value.to_string());
            }
        }
        Item::word(attribute.name(), &examples.join(", "))
    });
    attributes
        .chain([Item::new("(none)".to_owned(), "No labels", Choice::Text(String::new()))])
        .collect()
}

/// The best-connected nodes whose names match.
fn nodes(scene: &Scene, query: &str) -> Vec<Item> {
    let dataset = scene.study.dataset();
    let degree = |node| dataset.graph().degree(node);
    let key = |node| {
        Some((
            closeness(dataset.display_name(node), query)
                .or_else(|| (dataset.name(node) == query).then_some(0))?,
            std::cmp::Reverse(degree(node)),
            node,
        ))
    };
    let mut found: Vec<_> = dataset.graph().nodes().filter_map(key).collect();
    // An airport may be named DEN, and be sought as Denver.
    let mentions = |node| dataset.mention(node, query);
    let goes_by_attributes =
        found.is_empty() && dataset.graph().node_count() <= MOST_SEARCHED_IN_FULL;
    if goes_by_attributes {
        let mentioning = dataset.graph().nodes().filter(|&node| mentions(node).is_some());
        found = mentioning.map(|node| (0, std::cmp::Reverse(degree(node)), node)).collect();
    }
    if found.len() > MOST_LISTED_NODES {
        found.select_nth_unstable(MOST_LISTED_NODES);
        found.truncate(MOST_LISTED_NODES);
    }
    found.sort_unstable();
    let item = |(.., node): (_, _, u32)| {
        let mention = goes_by_attributes.then(|| mentions(node)).flatten();
        Item::new(
            dataset.display_name(node).to_owned(),
            &format!("degree {:<5} {}", degree(node), mention.unwrap_or_default()),
            Choice::Node(node),
        )
    };
    found.into_iter().map(item).collect()
}
