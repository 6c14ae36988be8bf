//! The ties' support, the nodes' ranks and the communities' stability, each under its finding.

use super::{BLOCK, FORGET, HINTS, LEAST_SUPPORT, RESAMPLES, VARY, confidence};
use crate::text::printable;
use crate::tui::draw::{Grid, Pen, window};
use crate::tui::panels::command_line::Subcommand;
use crate::tui::panels::last_answer::LastAnswer;
use crate::tui::panels::panel::{Info, Panel};
use crate::tui::panels::shared_keys::{
    EXPLAIN, FIGURE, FILTER, INVERT, LOCATE, RENAME, SCROLL, TABLE,
};
use crate::tui::panels::sorting::matching_nodes;
use crate::tui::panels::{graph, why};
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{Action, Gesture, in_workbench_words, stepped};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{
    Answered, Confidence, ConfidenceTable, Error, FigureStyle, Question, Result, StudyInputs,
    Table, Task, Vary, Work,
};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

const BAR_WIDTH: usize = 10;

pub struct Tabled {
    kind: ConfidenceTable,
    info: &'static Info,
}

pub static TIES: Tabled = Tabled { kind: ConfidenceTable::Ties, info: &OF_TIES };
pub static NODES: Tabled = Tabled { kind: ConfidenceTable::Nodes, info: &OF_NODES };
pub static COMMUNITIES: Tabled =
    Tabled { kind: ConfidenceTable::Communities, info: &OF_COMMUNITIES };

#[rustfmt::skip]
static OF_TIES: Info = Info::new("Support", "tie-support", "How often each edge is kept", &[
    SCROLL, VARY, LEAST_SUPPORT, EXPLAIN, INVERT, FILTER, LOCATE, RESAMPLES, BLOCK, FORGET,
]).with_hints(HINTS);

#[rustfmt::skip]
static OF_NODES: Info = Info::new("Ranks", "rank-ranges", "The range of each node's rank", &[
    SCROLL, VARY, EXPLAIN, FILTER, LOCATE, RESAMPLES, BLOCK, FORGET,
]).with_hints(HINTS);

#[rustfmt::skip]
static OF_COMMUNITIES: Info = Info::new("Stability", "community-stability", "How well each community is found again", &[
    SCROLL, VARY, FILTER, LOCATE, RESAMPLES, BLOCK, FORGET,
]).with_hints(&[Action::Trust, RENAME, TABLE, FIGURE]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// The cursor in each table.
    rows: [usize; 3],
    /// Whether the backbone's least supported ties come first.
    is_inverted: bool,
    #[serde(skip)]
    listings: [LastAnswer<Listing>; 3],
}

impl PanelView for View {
    const NAME: &str = "trust";

    fn rewind(&mut self) {
        self.rows = [0; 3];
    }
}

impl Tabled {
    fn listing(&self, focus: &Focus, scene: &Scene) -> Result<Arc<Listing>> {
        let view = focus.view::<View>();
        let confidence = confidence(focus, scene)?;
        let subject = format!("{:?} {}", confidence.vary(), confidence.backbone().key());
        let listing = scene.study.ask(List {
            study: scene.study.inputs(),
            confidence,
            kind: self.kind,
            is_inverted: view.is_inverted,
            filter: focus.filter.clone(),
        });
        view.listings[self.kind as usize].or_last(&subject, listing)
    }

    /// The row of the table that the cursor is on.
    fn at_cursor(&self, focus: &Focus, listing: &Listing) -> Option<usize> {
        let cursor = focus.view::<View>().rows[self.kind as usize];
        listing.rows.get(cursor).or(listing.rows.last()).copied()
    }

    /// The lines above the table.
    fn summary(&self, pen: &Pen, area: Rect, listing: &Listing) -> Vec<Line<'static>> {
        let confidence = &listing.confidence;
        let mut heading = confidence.title();
        if confidence.tried() < confidence.planned() {
            heading = format!("So far: {heading}");
        }
        let mut lines = vec![Line::from(heading.bold())];
        let mut add = |mut text: &str, style: Style, most: u16| {
            let wrap = |text: &str| pen.wrap(&printable(text), area.width, style);
            // Whole sentences go, so that none is cut short.
            while wrap(text).len() > most.into()
                && let Some(end) = last_sentence_start(text)
            {
                text = text[..end].trim_end();
            }
            lines.extend(wrap(text).into_iter().take(most.into()));
        };
        if let Some(warning) = &listing.warning {
            add(&format!("! {warning}"), pen.theme.error(), area.height / 6);
        }
        add(&listing.finding, Style::new(), area.height / 4);
        let meaning = match self.kind {
            ConfidenceTable::Ties if confidence.vary() == Vary::Size => {
                "Here support shows only the distance from the cut, and luck. See Notes."
            }
            ConfidenceTable::Ties => "Support is not a p-value. Notes says how to read it.",
            ConfidenceTable::Nodes => "Low to high is the central 95% of a node's ranks.",
            _ => "Stability is the mean best Jaccard overlap; 1 is always the same members.",
        };
        add(meaning, pen.theme.faint(), area.height / 10);
        lines
    }

    fn grid(&self, pen: &Pen, confidence: &Confidence, rows: &[usize]) -> Grid {
        let (pinned, barred) = match self.kind {
            ConfidenceTable::Ties => (2, "support"),
            ConfidenceTable::Nodes => (1, "first"),
            _ => (2, "stability"),
        };
        let table = confidence.shown_rows(self.kind, rows.iter().copied());
        let barred = table.columns.iter().position(|column| column == barred).unwrap_or(0);
        let mut grid = Grid { pinned, ..Grid::default() };
        grid.header = table.columns.iter().map(|it| Line::raw(it.replace("rank_", ""))).collect();
        grid.header[barred].push_span(" ".repeat(BAR_WIDTH + 1));
        for row in &table.rows {
            let text = |cell: &Option<_>| match cell {
                Some(netspine_formats::Value::Boolean(is)) => {
                    if *is { "yes" } else { "no" }.to_owned()
                }
                _ => Table::cell_text(cell),
            };
            let mut cells: Vec<Line> = row.iter().map(|cell| text(cell).into()).collect();
            if let Ok(share) = Table::cell_text(&row[barred]).parse() {
                cells[barred]
                    .push_span(format!(" {:<BAR_WIDTH$}", pen.theme.bar(share, BAR_WIDTH)));
            }
            grid.rows.push(cells);
        }
        grid
    }
}

impl Panel for Tabled {
    fn info(&self) -> &'static Info {
        self.info
    }

    fn is_idle(&self, focus: &Focus, scene: &Scene, action: Action) -> bool {
        super::is_idle(focus, scene, action)
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let listing = self.listing(focus, scene)?;
        let area = pen.lines(area, self.summary(pen, area, &listing));
        let count = listing.rows.len();
        let cursor = focus.view::<View>().rows[self.kind as usize].min(count.saturating_sub(1));
        let shown = window(cursor, count, area.height.saturating_sub(1).into());
        let cursor_row = cursor.checked_sub(shown.start);
        Grid { cursor_row, ..self.grid(pen, &listing.confidence, &listing.rows[shown]) }
            .draw(pen, area);
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let listing = self.listing(focus, scene)?;
        let (confidence, row) = (&listing.confidence, self.at_cursor(focus, &listing));
        let view = focus.view_mut::<View>();
        let cursor = &mut view.rows[self.kind as usize];
        match (gesture, self.kind, row) {
            (Gesture::Row, ..) => *cursor = stepped(*cursor, step, listing.rows.len()),
            (Gesture::Back, ..) => (*cursor, view.is_inverted) = (0, !view.is_inverted),
            (_, _, None) => {}
            (_, ConfidenceTable::Ties, Some(row)) => {
                let tie = confidence.ties()[row];
                let absent = || Error::Usage("only some resamples have this edge".to_owned());
                match (gesture, tie.edge.ok_or_else(absent)?) {
                    (Gesture::Locate, edge) => graph::locate_edge(focus, scene, edge),
                    _ => why::pages::show_tie(focus, tie.ends),
                }
            }
            (Gesture::Locate, ConfidenceTable::Nodes, Some(row)) => {
                graph::locate(focus, confidence.nodes()[row].node)
            }
            (_, ConfidenceTable::Nodes, Some(row)) => {
                why::pages::show_node(focus, confidence.nodes()[row].node)
            }
            (_, _, Some(row)) => graph::highlight(focus, &confidence.communities()[row].members),
        }
        Ok(())
    }

    fn community(&self, focus: &Focus, scene: &Scene) -> Result<Vec<u32>> {
        let listing = self.listing(focus, scene)?;
        let row =
            self.at_cursor(focus, &listing).filter(|_| self.kind == ConfidenceTable::Communities);
        let row = row.ok_or_else(|| Error::Usage("select a community in Stability".to_owned()))?;
        Ok(listing.confidence.communities()[row].members.clone())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        let confidence = confidence(focus, scene)?;
        Ok(match is_data {
            true => confidence.table(self.kind),
            false => confidence.shown_rows(self.kind, 0..confidence.row_count(self.kind)),
        })
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure_style(&self, _: &Focus, scene: &Scene) -> Option<FigureStyle> {
        Some(scene.workspace.figure.clone())
    }

    fn drawing(&self, focus: &Focus, scene: &Scene) -> Result<DrawingRequest> {
        super::drawing(focus, scene)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        super::subcommand(focus, scene).with(["--table", self.kind.name()])
    }
}

/// Where the last of the findings' optional sentences starts. Names hold full stops too.
fn last_sentence_start(text: &str) -> Option<usize> {
    [". The backbone drops ", ". The least "].iter().find_map(|start| Some(text.rfind(start)? + 1))
}

/// All that a view shows of one state of the resampling.
struct Listing {
    confidence: Answered<Confidence>,
    finding: String,
    warning: Option<String>,
    /// Those of the table that pass the filter, in order.
    rows: Vec<usize>,
}

impl netspine_engine::HeapBytes for Listing {
    fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes() + self.confidence.heap_bytes()
    }
}

#[derive(Hash)]
struct List {
    study: StudyInputs,
    confidence: Answered<Confidence>,
    kind: ConfidenceTable,
    is_inverted: bool,
    filter: String,
}

impl Question for List {
    type Answer = Listing;

    fn task(&self) -> Task {
        Task::called("sorting").quick()
    }

    fn compute(self, work: &Work) -> Result<Listing> {
        let Self { study, confidence, kind, is_inverted, filter } = self;
        let matches = matching_nodes(&study.open(work), &filter);
        let any = |nodes: &[u32]| nodes.iter().any(|&node| matches[node as usize]);
        let mut rows: Vec<usize> = (0..confidence.row_count(kind)).collect();
        if is_inverted && kind == ConfidenceTable::Ties {
            rows[..confidence.backbone().edge_count()].reverse();
        }
        rows.retain(|&row| match kind {
            ConfidenceTable::Ties => any(&confidence.ties()[row].ends),
            ConfidenceTable::Nodes => any(&[confidence.nodes()[row].node]),
            _ => any(&confidence.communities()[row].members),
        });
        let finding = confidence.findings().into_iter().nth(kind as usize).map(|(_, text)| text);
        let finding =
            finding.unwrap_or("The backbone has no community of two or more nodes.".to_owned());
        let warning = confidence.diagnostics().first().map(|it| in_workbench_words(&it.text()));
        Ok(Listing { confidence, finding, warning, rows })
    }
}
