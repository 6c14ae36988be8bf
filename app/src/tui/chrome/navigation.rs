//! The tabs, the views of the open one, and the legend of the backbones.

use crate::tui::draw::{Pen, row};
use crate::tui::panels::{self, TABS};
use crate::tui::state::{Focus, Scene, owner};
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::{Line, Span};

/// Returns the area that is left below.
pub fn draw(pen: &mut Pen, area: Rect, focus: &Focus, scene: Option<&Scene>) -> Rect {
    let area = pen.lines(area, [tabs(area.width, focus)]);
    let views = views(area.width, focus);
    let beside_views = area.width.saturating_sub(views.width() as u16);
    let shared_row = row(area, 0);
    pen.rule(shared_row);
    let below = pen.lines(area, [views]);
    let Some(scene) = scene else { return below };

    let legends = [Detail::AllNames, Detail::AllMarkers, Detail::Selected];
    let [full, markers, selected] = legends.map(|detail| legend(pen, focus, scene, detail));
    let fits = |line: &Line, width: u16| pen.line_width(line) <= width;
    if !fits(&full, beside_views) && panels::get(focus.panel).needs_legend() {
        let own_row = if fits(&full, area.width) { full } else { markers };
        return pen.lines(below, [own_row]);
    }
    let line = if fits(&full, beside_views) { full } else { selected };
    let room = Rect { x: shared_row.right() - beside_views, width: beside_views, ..shared_row };
    pen.line_right(room, line);
    below
}

fn style(is_open: bool) -> Style {
    if is_open { Style::new().bold().reversed() } else { Style::new() }
}

/// Where the titles do not fit, only the open tab has one.
fn tabs(width: u16, focus: &Focus) -> Line<'static> {
    let open = panels::tab_of(focus.panel).title;
    let spaced = |(gap, has_titles): (&'static str, bool)| {
        let mut line = Line::default();
        for tab in TABS {
            let style = style(tab.title == open);
            line.push_span(Span::styled(tab.open.keys.label(true), style.bold()));
            if has_titles || tab.title == open {
                line.push_span(Span::styled(format!(" {}", tab.title), style));
            }
            line.push_span(gap);
        }
        line.spans.pop();
        line
    };
    let fits = |line: &Line| line.width() <= width.into();
    let mut titled = [("  ", true), (" ", true)].into_iter().map(spaced);
    titled.find(fits).unwrap_or_else(|| spaced((" ", false)))
}

/// Brackets mark the open view, since a reversed style is lost when a screen is copied as text.
fn views(width: u16, focus: &Focus) -> Line<'static> {
    let panels = panels::tab_of(focus.panel).panels;
    if panels.len() == 1 {
        return Line::default();
    }
    let line = |shows_all: bool| {
        let mut line = Line::from("Tab ".bold());
        for id in panels.iter().map(|panel| panel.info().id) {
            match id == focus.panel {
                true => line.extend([format!("[{}]", id.0).bold(), " ".into()]),
                false => line.extend(shows_all.then(|| Span::raw(format!("{} ", id.0)))),
            }
        }
        line
    };
    Some(line(true)).filter(|all| all.width() <= width.into()).unwrap_or_else(|| line(false))
}

#[derive(Clone, Copy, PartialEq)]
enum Detail {
    AllNames,
    AllMarkers,
    Selected,
}

/// The backbones with their markers. The selected one always has its name.
fn legend(pen: &Pen, focus: &Focus, scene: &Scene, detail: Detail) -> Line<'static> {
    let selected = if panels::follow::shows_all_edges(focus) { 0 } else { focus.selected + 1 };
    let mut line = Line::default();
    for column in scene.columns() {
        let mut spans = pen.theme.label(owner(column), scene.name(column)).spans;
        match detail {
            _ if column == selected => {
                spans.insert(0, "[".into());
                spans.push("]".into());
                spans = spans.into_iter().map(Stylize::bold).collect();
            }
            Detail::AllNames => {}
            Detail::AllMarkers => spans.truncate(1),
            Detail::Selected => continue,
        }
        line.push_span(" ");
        line.extend(spans);
    }
    line
}
