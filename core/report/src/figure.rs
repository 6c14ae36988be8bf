//! Charts and heat maps as SVG.

use crate::{markup::representable, palette, print::SMALLEST_TEXT};
use netspine_engine::figure::{Chart, Figure, HeatMap, Plot, Scale, Series};
use netspine_engine::{Error, Result, Width};
use plotters::coord::Shift;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, ValueFormatter};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::ops::Range;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = std::result::Result<(), DrawingAreaErrorKind<std::io::Error>>;

const FONT: &str = "sans-serif";
const WIDTH: u32 = 560;
const NARROWEST: u32 = 360;
/// In pixels, as plotters writes a size of 14.
const SMALLEST_FONT: f32 = 11.2;
const LEGEND_ROW: i32 = 18;
/// Generous, since no font is measured.
const CHARACTER_WIDTH: i32 = 7;

/// A figure as a stand-alone SVG image.
pub fn figure_svg(figure: &Figure) -> Result<String> {
    figure_for_print(figure, None)
}

/// Like [`figure_svg`]. A chart for a narrow page has fewer pixels, so that its text prints larger.
pub fn figure_for_print(figure: &Figure, printed: Option<Width>) -> Result<String> {
    let legible = |printed: Width| (printed.points() * SMALLEST_FONT / SMALLEST_TEXT) as u32;
    let width = printed.map_or(WIDTH, legible).clamp(NARROWEST, WIDTH);
    let mut svg = String::new();
    let title = representable(&figure.title);
    let drawn = match &figure.plot {
        Plot::Chart(chart) => {
            let legend = legend_places(&chart.series, width);
            let legend_height = legend.last().map_or(0, |&(_, y)| y + LEGEND_ROW) as u32;
            with_page(&mut svg, (width, 380 * width / WIDTH + legend_height), &title, |area| {
                let (plot, below) = area.split_vertically(area.dim_in_pixel().1 - legend_height);
                draw_chart(&plot, chart)?;
                draw_legend(&below, &chart.series, &legend)
            })
        }
        Plot::HeatMap(map) => {
            let cells = Cells::of(map);
            let size = cells.corner(map.rows.len(), map.columns.len());
            let width = (size.0 + 10).max(CHARACTER_WIDTH * title.chars().count() as i32 + 20);
            with_page(&mut svg, (width as u32, size.1 as u32 + 45), &title, |area| {
                draw_heat_map(area, map, &cells)
            })
        }
        _ => {
            return Err(Error::Failed(format!(
                "the figure {} cannot be drawn as SVG",
                figure.name
            )));
        }
    };
    drawn.map_err(|cause| {
        Error::Failed(format!("cannot draw the figure {}: {cause}", figure.name))
    })?;
    Ok(svg)
}

fn with_page(
    svg: &mut String,
    size: (u32, u32),
    title: &str,
    draw: impl FnOnce(&Area) -> Drawn,
) -> Drawn {
    let page = SVGBackend::with_string(svg, size).into_drawing_area();
    page.fill(&WHITE)?;
    let fits = crate::font::width(title, 17.0 / 14.0 * SMALLEST_FONT) <= size.0 as f32;
    page.draw(&Text::new(
        title,
        (size.0 as i32 / 2, 16),
        anchored(if fits { 17 } else { 14 }, HPos::Center),
    ))?;
    draw(&page.margin(30, 0, 0, 0))?;
    page.present()
}

fn anchored(size: u32, horizontal: HPos) -> TextStyle<'static> {
    TextStyle::from((FONT, size)).pos(Pos::new(horizontal, VPos::Center))
}

/// The engine's scale as a coordinate, so that SVG and the terminal show the same ticks.
struct Coordinate(Scale);

impl Ranged for Coordinate {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        // The inset keeps markers at the ends clear of the axes.
        let position = (0.02 + 0.96 * self.0.position(*value)).clamp(0.0, 1.0);
        from + (position * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = if hint.weight().allow_light_points() { Vec::new() } else { self.0.ticks(7) };
        ticks.into_iter().map(|(value, _)| value).collect()
    }

    fn range(&self) -> Range<f64> {
        f64::MIN..f64::MAX
    }
}

impl ValueFormatter<f64> for Coordinate {
    fn format_ext(&self, value: &f64) -> String {
        self.0
            .ticks(7)
            .into_iter()
            .find(|(tick, _)| tick == value)
            .map(|(_, label)| label)
            .unwrap_or_default()
    }
}

fn draw_chart(area: &Area, chart: &Chart) -> Drawn {
    let [x, y] = chart.scales();
    let mut axes = ChartBuilder::on(area)
        .margin(6)
        .margin_right(18)
        .x_label_area_size(42)
        .y_label_area_size(66)
        .build_cartesian_2d(Coordinate(x), Coordinate(y))?;
    axes.configure_mesh()
        .x_desc(&chart.x.label)
        .y_desc(&chart.y.label)
        .label_style((FONT, 14))
        .axis_desc_style((FONT, 15))
        .bold_line_style(RGBColor(232, 232, 232))
        .draw()?;
    for series in chart.series.iter().rev() {
        let colour = palette::colour(series.owner);
        let points: Vec<_> = chart.visible(series).collect();
        if series.joined {
            axes.draw_series(LineSeries::new(
                points.iter().map(|&[x, y, _]| (x, y)),
                colour.stroke_width(2),
            ))?;
        }
        // A dense line needs few markers to be told from the others.
        let stride = if series.joined { points.len().div_ceil(24).max(1) } else { 1 };
        let marked = points.iter().step_by(stride);
        let bar =
            |&[x, y, error]: &[f64; 3]| PathElement::new([(x, y - error), (x, y + error)], colour);
        axes.draw_series(marked.clone().filter(|&&[.., error]| error > 0.0).map(bar))?;
        let marker = |&[x, y, _]: &[f64; 3]| {
            EmptyElement::at((x, y)) + Polygon::new(palette::marker(series.owner), colour.mix(0.85))
        };
        axes.draw_series(marked.map(marker))?;
    }
    Ok(())
}

/// Entries flow from left to right below the chart, where they hide no data.
fn legend_places(series: &[Series], page_width: u32) -> Vec<(i32, i32)> {
    const LEFT: i32 = 30;
    let mut next = (LEFT, LEGEND_ROW / 2);
    let place = |series: &Series| {
        let width = 30 + CHARACTER_WIDTH * series.name.chars().count() as i32;
        if next.0 > LEFT && next.0 + width > page_width as i32 {
            next = (LEFT, next.1 + LEGEND_ROW);
        }
        next.0 += width;
        (next.0 - width, next.1)
    };
    series.iter().map(place).collect()
}

fn draw_legend(area: &Area, series: &[Series], places: &[(i32, i32)]) -> Drawn {
    for (series, &(x, y)) in series.iter().zip(places) {
        area.draw(
            &(EmptyElement::at((x, y))
                + Polygon::new(palette::marker(series.owner), palette::colour(series.owner))),
        )?;
        area.draw(&Text::new(representable(&series.name), (x + 10, y), anchored(15, HPos::Left)))?;
    }
    Ok(())
}

/// Where the cells of a heat map lie.
struct Cells {
    left: i32,
}

impl Cells {
    const SIDE: i32 = 44;

    fn of(map: &HeatMap) -> Self {
        let longest = map.rows.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        Self { left: 20 + CHARACTER_WIDTH * longest as i32 }
    }

    fn corner(&self, row: usize, column: usize) -> (i32, i32) {
        (self.left + Self::SIDE * column as i32, 22 + Self::SIDE * row as i32)
    }
}

fn draw_heat_map(area: &Area, map: &HeatMap, cells: &Cells) -> Drawn {
    let half = Cells::SIDE / 2;
    for (column, name) in map.columns.iter().enumerate() {
        area.draw(&Text::new(
            representable(name),
            (cells.corner(0, column).0 + half, 10),
            anchored(15, HPos::Center),
        ))?;
    }
    for (row, (name, values)) in map.rows.iter().zip(&map.values).enumerate() {
        area.draw(&Text::new(
            representable(name),
            (cells.left - 6, cells.corner(row, 0).1 + half),
            anchored(15, HPos::Right),
        ))?;
        for (column, value) in values.iter().enumerate() {
            let (x, y) = cells.corner(row, column);
            let fill = value.map_or(RGBColor(240, 240, 240), palette::diverging);
            area.draw(&Rectangle::new(
                [(x, y), (x + Cells::SIDE - 1, y + Cells::SIDE - 1)],
                fill.filled(),
            ))?;
            let ink = if value.is_some_and(|value| value.abs() > 0.65) { &WHITE } else { &BLACK };
            let text = value.map_or("-".to_owned(), |value| format!("{value:.2}"));
            area.draw(&Text::new(
                text,
                (x + half, y + half),
                anchored(14, HPos::Center).color(ink),
            ))?;
        }
    }
    Ok(())
}
