//! A tie: what the network says of it, each backbone's verdict, and the papers behind it.

use crate::text::printable;
use crate::tui::draw::{Grid, Pen};
use crate::tui::state::{Scene, owner};
use crate::tui::vocabulary::in_workbench_words;
use netspine_engine::{Result, Table, Verdict, number};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use std::sync::Arc;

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
    let verdicts: Vec<_> = (0..scene.variants.len())
        .map(|position| verdict(scene, position, selected, ends))
        .collect();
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

/// One backbone's verdict. That of the `selected` column has the support, if that is known.
fn verdict(
    scene: &Scene,
    position: usize,
    selected: usize,
    ends: [u32; 2],
) -> Result<Arc<Verdict>> {
    let verdict = scene.study.verdict(&scene.variants[position], ends)?;
    Ok(match (position + 1 == selected).then(|| scene.confidence(position)).flatten() {
        Some(Ok(confidence)) => {
            verdict.with_support(&confidence, scene.study.find_edge(ends)?).into()
        }
        _ => verdict,
    })
}

pub fn table(scene: &Scene, selected: usize, ends: [u32; 2]) -> Table {
    let named = |column: usize| {
        Some((scene.name(column), verdict(scene, column - 1, selected, ends).ok()?))
    };
    let verdicts: Vec<_> = scene.columns().skip(1).filter_map(named).collect();
    scene.study.verdict_table(verdicts.iter().map(|(name, verdict)| (*name, &**verdict)))
}
