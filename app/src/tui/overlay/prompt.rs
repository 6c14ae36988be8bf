//! A question with a typed answer.

use super::entry::Entry;
use super::window::{inner_width, open_window, problem_lines};
use crate::tui::draw::Pen;
use crate::tui::panels;
use crate::tui::state::State;
use crate::tui::vocabulary::{Product, Question};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};

pub const CUT_HELP: &str = "edges=N, fraction=F, threshold=T, convexity=X, peak-convexity or match=NAME; empty for the default";

const NETWORK_FORMATS: &str =
    "The extension picks the format: .csv .tsv .xlsx .txt .net .gml .graphml .gexf .dot .json";

const SLICED_FORMATS: &str = "A .gexf file plays in Gephi's timeline. A .csv, .tsv or .xlsx file has a row for each edge in each slice.";
const DRAWN_FORMATS: &str = "These carry the layout, as to Gephi: .gexf .graphml .gml .net .json. \
    These do not: .csv .tsv .xlsx .txt .dot. F exports the picture.";

pub struct Prompt {
    pub question: Question,
    pub answer: Entry,
    title: String,
    help: &'static str,
}

impl Prompt {
    pub fn new(question: Question, state: &State) -> Self {
        let (workspace, focus) = (&state.workspace, &state.focus);
        let variants = workspace.variants();
        let variant = &variants[focus.selected.min(variants.len() - 1)];
        let title = workspace.input.title();
        let stem = title
            .trim_start_matches("sample:")
            .trim_start_matches("out.")
            .split('.')
            .next()
            .unwrap_or_default();
        // What is exported from one slice says so in its name.
        let is_of_all = matches!(question, Question::Write(Product::Report | Product::Workspace));
        let is_of_slice =
            workspace.split.is_some() && !is_of_all && !panels::follow::is_open(focus);
        let stem = match focus.slice.as_ref().filter(|_| is_of_slice) {
            Some(slice) => {
                format!("{stem}-{}", slice.replace(|it: char| !it.is_alphanumeric(), "-"))
            }
            None => stem.to_owned(),
        };
        let (backbone, panel) = (&variant.spec.name, focus.panel.0.to_lowercase());
        let resampling = workspace.confidence.unwrap_or_default();
        let exported = match workspace.least_support {
            Some(least) => {
                format!("the edges of {} with a support of at least {least}", variant.name())
            }
            None => variant.name(),
        };
        let (title, help, suggestion) = match question {
            Question::Cut => (
                format!("Cut of {}", variant.spec),
                CUT_HELP,
                variant.cut.as_ref().map(ToString::to_string).unwrap_or_default(),
            ),
            Question::Size => (
                "Size".into(),
                "A number of edges, or a share such as 5%; empty for a suggestion. All backbones get it.",
                workspace.same_size.as_ref().map(ToString::to_string).unwrap_or_default(),
            ),
            Question::Seed => (
                "Seed".into(),
                "A whole number, which decides every random choice",
                workspace.settings.seed.to_string(),
            ),
            Question::Repeats => (
                "Repeats".into(),
                "The number of consecutive seeds to average over",
                workspace.settings.repeats.to_string(),
            ),
            Question::Consensus => (
                "Consensus".into(),
                "How many backbones must keep an edge; 0 for no consensus",
                workspace.consensus.unwrap_or(2).to_string(),
            ),
            Question::Resolution => (
                "Resolution".into(),
                "A number above 0; a higher one gives smaller communities. This chooses Leiden.",
                workspace.settings.resolution.to_string(),
            ),
            Question::CommunityName => (
                "Name the community".into(),
                "Tables and legends use the name, also in other backbones. Leave it empty to restore the automatic name.",
                String::new(),
            ),
            Question::Resamples => (
                "Resamples".into(),
                "How often the data are drawn again",
                resampling.resamples.to_string(),
            ),
            Question::ResampleBlock => (
                "Rows in a block".into(),
                "How many neighbouring rows are drawn together; 1 draws single rows",
                resampling.block.to_string(),
            ),
            Question::LeastSupport => (
                "Least support".into(),
                "e then exports the edges with at least this support. Empty exports the backbone again.",
                workspace.least_support.unwrap_or(netspine_engine::Confidence::FIRM).to_string(),
            ),
            Question::Write(Product::Backbone) if panels::follow::shows_all_edges(focus) => (
                "Export the network in all slices".into(),
                SLICED_FORMATS,
                format!("{stem}-slices.gexf"),
            ),
            Question::Write(Product::Backbone) if panels::follow::is_open(focus) => (
                format!("Export {} in all slices", variant.name()),
                SLICED_FORMATS,
                format!("{stem}-{backbone}-slices.gexf"),
            ),
            Question::Write(Product::Backbone) if panels::is_drawing(focus) => {
                (format!("Export {exported}"), DRAWN_FORMATS, format!("{stem}-{backbone}.gexf"))
            }
            Question::Write(Product::Backbone) if panels::advice::is_open(focus) => (
                format!("Export {exported}"),
                "This writes the backbone in the title. For another row of the advice, close this and adopt it with Enter first.",
                format!("{stem}-{backbone}.csv"),
            ),
            Question::Write(Product::Backbone) => {
                (format!("Export {exported}"), NETWORK_FORMATS, format!("{stem}-{backbone}.csv"))
            }
            Question::Write(Product::Annotated) => (
                format!("Export the network with {}'s verdicts", variant.spec),
                NETWORK_FORMATS,
                format!("{stem}-{backbone}.gexf"),
            ),
            Question::Write(Product::Table) => (
                "Export the table".into(),
                "The extension picks the format: .csv .tsv .xlsx .json .md .tex",
                format!("{stem}-{panel}.csv"),
            ),
            Question::Write(Product::Figure) => (
                "Export the figure".into(),
                "End it in .pdf, .svg or .png",
                format!("{stem}-{panel}.svg"),
            ),
            Question::Write(Product::Report) => {
                ("Write a report".into(), "One self-contained HTML page", format!("{stem}.html"))
            }
            Question::Write(Product::Workspace) => {
                let file = state
                    .workspace_file
                    .as_ref()
                    .map_or(format!("{stem}.netspine"), |file| file.display().to_string());
                (
                    "Save the workspace".into(),
                    "`netspine FILE` reopens it; plugins need their --plugin-dir again",
                    file,
                )
            }
            _ => ("Search".into(), "", focus.filter.clone()),
        };
        Self { question, answer: Entry::suggesting(suggestion), title, help }
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, problem: Option<&str>) {
        let mut answer = self.answer.line(pen, inner_width(area).saturating_sub(2));
        answer.spans.insert(0, "> ".bold());
        let mut lines = vec![answer];
        // A search stays at the bottom, out of the way of the rows that it narrows.
        let area = match self.question {
            Question::Filter => Rect { y: area.bottom() - 3, height: 3, ..area },
            _ => {
                lines.extend(pen.wrap(self.help, inner_width(area), Style::new()));
                area
            }
        };
        lines.extend(problem_lines(pen, area, problem));
        let inside = open_window(pen, area, &self.title, lines.len());
        pen.lines(inside, lines);
    }
}
