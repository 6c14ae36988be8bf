//! Charts with round ticks, braille lines and each backbone's own marker.

use super::{Canvas, Pen, draw_heat_map, row};
use netspine_engine::figure::{Chart, Figure, Owner, Plot, Scale, Series};
use ratatui::style::{Style, Stylize};
use ratatui::{layout::Rect, text::Line};

/// With more series than this, only the network and the selected backbone keep their colours.
const MOST_COLOURED: usize = 7;

/// A titled figure, with the selected backbone on top.
pub fn draw_figure(pen: &mut Pen, area: Rect, figure: &Figure, selected: Owner) {
    let area = pen.lines(area, [figure.title.as_str().bold().into()]);
    match &figure.plot {
        Plot::Chart(chart) => draw_chart(pen, area, chart, selected, None),
        Plot::HeatMap(map) => drop(draw_heat_map(pen, area, map)),
        _ => pen.centred(area, "This figure can only be exported."),
    }
}

/// `cursor` draws a vertical line at that x.
pub fn draw_chart(pen: &mut Pen, area: Rect, chart: &Chart, selected: Owner, cursor: Option<f64>) {
    let [x_scale, y_scale] = chart.scales();
    let height = area.height.saturating_sub(3);
    let y_ticks = y_scale.ticks((usize::from(height) / 2 + 1).clamp(2, 8));
    let margin = y_ticks.iter().map(|(_, label)| pen.width(label)).max().unwrap_or(0) + 1;
    if height < 2 || area.width < margin + 8 {
        return pen.centred(area, "Too small for the chart");
    }
    let plot = Rect::new(area.x + margin, area.y + 1, area.width - margin, height);
    pen.line(area, caption(pen, chart));
    draw_axes(pen, area, plot, [x_scale, y_scale], &y_ticks);

    let mut canvas = Canvas::new(plot);
    let size = canvas.size;
    let place = |x: f64, y: f64| {
        let [across, up] = [x_scale.position(x), y_scale.position(y)]
            .map(|position| position.clamp(0.0, 1.0) as f32);
        [across * (size[0] - 1.0), (1.0 - up) * (size[1] - 1.0)]
    };
    if let Some(x) = cursor {
        for y in 0..height {
            canvas.glyph(
                [place(x, 0.0)[0], 4.0 * f32::from(y)],
                pen.theme.either('┃', '|'),
                0,
                Style::new().bold(),
            );
        }
    }
    for (position, series) in chart.series.iter().enumerate() {
        let layer =
            if series.owner == selected { 3 } else { 1 + u8::from(series.owner == Owner::Network) };
        let is_faded = layer == 1 && chart.series.len() > MOST_COLOURED;
        let style = if is_faded { pen.theme.faint() } else { pen.theme.style(series.owner) };
        let points: Vec<_> = chart.visible(series).collect();
        for &[x, y, error] in
            points.iter().filter(|&&[.., error]| error > 0.0 && points.len() <= 60)
        {
            canvas.line([place(x, y - error), place(x, y + error)], 1, 1, style);
        }
        let dots: Vec<_> = points.iter().map(|&[x, y, _]| place(x, y)).collect();
        if series.joined {
            for pair in dots.windows(2) {
                canvas.line([pair[0], pair[1]], 1, layer, style);
            }
        }
        for dot in marked(&dots, series, position).filter(|_| !is_faded || !series.joined) {
            canvas.glyph(dot, marker(pen, series), layer + 3, style);
        }
    }
    canvas.draw(pen, plot);
}

/// All points of a cloud, but of a line only enough to tell it from the others, whose markers are
/// staggered.
fn marked(dots: &[[f32; 2]], series: &Series, position: usize) -> impl Iterator<Item = [f32; 2]> {
    const SPACING: f32 = 28.0;
    let mut travelled = SPACING - 6.0 * (position % 5) as f32;
    let mut previous = dots.first().copied().unwrap_or_default();
    let is_cloud = !series.joined || dots.len() == 1;
    dots.iter().copied().filter(move |&dot| {
        travelled += (dot[0] - previous[0]).hypot(dot[1] - previous[1]);
        previous = dot;
        let is_due = travelled >= SPACING;
        travelled %= SPACING;
        is_cloud || is_due
    })
}

/// A metric is marked with its first letter.
fn marker(pen: &Pen, series: &Series) -> char {
    series
        .name
        .chars()
        .next()
        .filter(|_| matches!(series.owner, Owner::Metric(_)))
        .unwrap_or(pen.theme.marker(series.owner))
}

/// The axes in words, and the series that the backbone list does not explain.
fn caption(pen: &Pen, chart: &Chart) -> Line<'static> {
    let [x, y] = [&chart.x, &chart.y]
        .map(|axis| format!("{}{}", axis.label, if axis.log { " (log)" } else { "" }));
    let mut caption = Line::raw(format!("{y} against {x}"));
    for series in chart.series.iter().filter(|series| series.owner == Owner::Reference) {
        caption.push_span("  ");
        caption.extend(pen.theme.label(series.owner, &series.name));
    }
    caption
}

fn draw_axes(
    pen: &mut Pen,
    area: Rect,
    plot: Rect,
    [x_scale, y_scale]: [Scale; 2],
    y_ticks: &[(f64, String)],
) {
    let (theme, left, bottom) = (pen.theme, plot.x - 1, plot.bottom());
    let cell = |position: f64, cells: u16, dots: f64| {
        (position.clamp(0.0, 1.0) * (f64::from(cells) * dots - 1.0) / dots) as u16
    };
    for y in plot.y..bottom {
        pen.glyph(left, y, theme.either('│', '|'), Style::new());
    }
    pen.rule(Rect { y: bottom, height: 1, ..plot });
    pen.glyph(left, bottom, theme.either('└', '+'), Style::new());
    for (value, label) in y_ticks {
        let y = plot.y + cell(1.0 - y_scale.position(*value), plot.height, 4.0);
        let place = Rect::new(area.x, y, left - area.x, 1);
        pen.clear(place);
        pen.line_right(place, label.as_str());
        pen.glyph(left, y, theme.either('┤', '+'), Style::new());
    }
    for (value, label) in x_scale.ticks((usize::from(plot.width) / 7).min(11)) {
        let (x, width) =
            (plot.x + cell(x_scale.position(value), plot.width, 2.0), pen.width(&label));
        pen.glyph(x, bottom, theme.either('┬', '+'), Style::new());
        let start = x.saturating_sub(width / 2).min(area.right().saturating_sub(width)).max(area.x);
        pen.line(Rect { x: start, width, ..row(area, area.height - 1) }, label);
    }
}
