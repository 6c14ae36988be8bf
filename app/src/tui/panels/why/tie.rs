//! A tie: what the network says of it, each backbone's verdict, and the papers behind it.

use crate::text::printable;
use crate::tui::draw::{Grid, Pen};
use crate::tui::state::{Scene, owner};
use crate::tui::vocabulary::in_workbench_words;
use netspine_engine::{Result, Table, number};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;

pub fn draw(
    pen: &mut Pen,
    area: Rect,
    selected: usize,
    scene: &Scene,
    ends: [u32; 2],
    first_paper: usize,
) -> Result<()> {
    let theme = pen.theme;
    let dataset = scene.study.dataset();
    let tie = scene.study.tie(scene.study.find_edge(ends)?)?;
    let verdicts: Vec<_> =
        scene.variants.iter().map(|variant| scene.study.verdict(variant, ends)).collect();
    let area = pen.lines(area, [dataset.tie_name(ends).bold().into()]);
    let mut facts = pen.wrap(&printable(&tie.facts.join(" ")), area.width, Style::new());
    facts.truncate(usize::from(area.height / 4));
    let area = pen.lines(area, facts);

    let row = |column: usize| {
        let cells = match &verdicts[column - 1] {
            Ok(verdict) => [
                if verdict.is_kept { "kept" } else { "dropped" }.to_owned(),
                number::short(verdict.score),
                verdict.rank.to_string(),
                match &verdict.detour {
                    Some(nodes) => number::counted(nodes.len() - 1, "step"),
                    None if verdict.is_kept => String::new(),
                    None => "none".to_owned(),
                },
            ],
            Err(error) => {
                [if error.is_failure() { "failed" } else { "…" }, "", "", ""].map(String::from)
            }
        };
        std::iter::once(theme.label(owner(column), scene.name(column)))
            .chain(cells.map(Line::raw))
            .collect()
    };
    let grid = Grid {
        header: ["", "verdict", "score", "rank", "detour"].map(Line::raw).to_vec(),
        rows: scene.columns().skip(1).map(row).collect(),
        pinned: 1,
        cursor_row: Some(selected - 1),
        cursor_column: None,
    };
    let top =
        grid.draw(pen, Rect { height: (area.height * 2 / 5).max(area.height.min(2)), ..area }).y;
    let area = Rect { y: top, height: area.bottom() - top, ..area };
    let reason = match &verdicts[selected - 1] {
        Ok(verdict) => verdict.reason.clone(),
        Err(error) => in_workbench_words(&error.diagnostic().text()),
    };
    let area = pen.heading(area, theme.label(owner(selected), scene.name(selected)));
    let area = pen.paragraph(area, &printable(&reason), Style::new());
    if !tie.papers.is_empty() {
        let count = number::counted(tie.papers.len(), dataset.paper_noun());
        let scrolls = if tie.papers.len() >= area.height.into() { "; ↓ scrolls" } else { "" };
        let area = pen.heading(area, format!("They share {count}{scrolls}").bold());
        pen.lines(area, tie.papers.iter().skip(first_paper).map(Line::raw));
    }
    Ok(())
}

pub fn table(scene: &Scene, ends: [u32; 2]) -> Table {
    let verdict =
        |(variant, column)| Some((scene.name(column), scene.study.verdict(variant, ends).ok()?));
    let verdicts: Vec<_> = scene.variants.iter().zip(1..).filter_map(verdict).collect();
    scene.study.verdict_table(verdicts.iter().map(|(name, verdict)| (*name, &**verdict)))
}
