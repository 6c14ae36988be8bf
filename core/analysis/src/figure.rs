//! Charts as data, which the workbench and the report each draw in their own way.

use netspine_jobs::HeapBytes;
use netspine_presentation::axis;

/// One picture of an experiment's results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Figure {
    /// A short name, as `--figure` takes it.
    pub name: String,
    /// Its caption.
    pub title: String,
    /// What is drawn.
    pub plot: Plot,
}

/// The kinds of picture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Plot {
    /// Points and lines on two axes.
    Chart(Chart),
    /// A matrix of values from -1 to 1.
    HeatMap(HeatMap),
}

/// Points and lines on two axes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Chart {
    /// The horizontal axis.
    pub x: Axis,
    /// The vertical axis.
    pub y: Axis,
    /// What is plotted.
    pub series: Vec<Series>,
}

/// What an axis shows.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Axis {
    /// Its caption.
    pub label: String,
    /// Whether it is logarithmic, which leaves out points that are not positive.
    pub log: bool,
    /// Values that it spans even if no point has them.
    pub spans: Vec<f64>,
}

/// Whose data a series shows, which decides its colour and marker everywhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Owner {
    /// The network itself.
    Network,
    /// The backbone at this position among the variants.
    Backbone(usize),
    /// One of several metrics of a single backbone, by its position among them.
    Metric(usize),
    /// A bound, fit or random baseline.
    Reference,
}

/// One line or cloud of points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    /// Its name in the legend.
    pub name: String,
    /// Whose it is.
    pub owner: Owner,
    /// Each point's x, y and the half-length of its error bar.
    pub points: Vec<[f64; 3]>,
    /// Whether a line joins the points.
    pub joined: bool,
}

/// A matrix of values from -1 to 1.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HeatMap {
    /// The names of the rows.
    pub rows: Vec<String>,
    /// The names of the columns.
    pub columns: Vec<String>,
    /// Row by row; `None` where undefined.
    pub values: Vec<Vec<Option<f64>>>,
}

impl Figure {
    /// A chart with its name and caption.
    pub fn of_chart(name: &str, title: &str, chart: Chart) -> Self {
        Self { name: name.to_owned(), title: title.to_owned(), plot: Plot::Chart(chart) }
    }
}

impl Axis {
    /// A linear axis that fits its points.
    pub fn linear(label: &str) -> Self {
        Self { label: label.to_owned(), ..Self::default() }
    }

    /// A linear axis from 0 to 1.
    pub fn unit(label: &str) -> Self {
        Self { spans: vec![0.0, 1.0], ..Self::linear(label) }
    }

    /// A logarithmic axis.
    pub fn log(label: &str) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    fn admits(&self, value: f64) -> bool {
        value.is_finite() && (!self.log || value > 0.0)
    }
}

impl Series {
    /// Points joined by a line.
    pub fn line(name: &str, owner: Owner, points: Vec<[f64; 3]>) -> Self {
        Self { name: name.to_owned(), owner, points, joined: true }
    }

    /// Points on their own.
    pub fn scatter(name: &str, owner: Owner, points: Vec<[f64; 3]>) -> Self {
        Self { joined: false, ..Self::line(name, owner, points) }
    }
}

impl Chart {
    /// A chart of these series.
    pub fn new(x: Axis, y: Axis, series: Vec<Series>) -> Self {
        Self { x, y, series }
    }

    /// The points of a series that the axes can show.
    pub fn visible<'a>(&'a self, series: &'a Series) -> impl Iterator<Item = [f64; 3]> + 'a {
        series.points.iter().copied().filter(|&[x, y, _]| self.x.admits(x) && self.y.admits(y))
    }

    /// The horizontal and the vertical scale that fit all visible points.
    pub fn scales(&self) -> [Scale; 2] {
        [(0, &self.x), (1, &self.y)].map(|(coordinate, axis)| {
            let points = self.series.iter().flat_map(|series| self.visible(series));
            let spans = axis.spans.iter().copied().filter(|&value| axis.admits(value));
            Scale::fit(points.map(|point| point[coordinate]).chain(spans), axis.log)
        })
    }
}

/// Maps the values of an axis to positions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    /// Logarithms, if the scale is logarithmic.
    ends: [f64; 2],
    log: bool,
}

impl Scale {
    /// The scale from the least of the values to the greatest.
    pub fn fit(values: impl IntoIterator<Item = f64>, log: bool) -> Self {
        let values = values.into_iter().map(|value| if log { value.log10() } else { value });
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        let ends = match values.fold([f64::INFINITY, f64::NEG_INFINITY], widen) {
            [low, high] if low < high => [low, high],
            [only, _] if only.is_finite() => {
                [only - only.abs().max(1.0) / 2.0, only + only.abs().max(1.0) / 2.0]
            }
            _ => [0.0, 1.0],
        };
        Self { ends, log }
    }

    /// Where a value lies, from 0 at one end to 1 at the other.
    pub fn position(&self, value: f64) -> f64 {
        // Halved, so that the span of the largest numbers does not overflow.
        let [low, high] = self.ends.map(|end| end / 2.0);
        (if self.log { value.max(0.0).log10() } else { value } / 2.0 - low) / (high - low)
    }

    /// At most `most` round values within the scale, each with its label.
    ///
    /// ```
    /// let scale = netspine_analysis::figure::Scale::fit([0.0, 0.9], false);
    /// let labels: Vec<_> = scale.ticks(5).into_iter().map(|(_, label)| label).collect();
    /// assert_eq!(labels, ["0", "0.2", "0.4", "0.6", "0.8"]);
    /// ```
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let [low, high] = self.ends;
        let values = if self.log {
            axis::logarithmic_ticks(low, high, most)
        } else {
            axis::linear_ticks(low, high, most)
        };
        values.into_iter().map(|value| (value, axis::tick_label(value))).collect()
    }
}

impl HeapBytes for Series {
    fn heap_bytes(&self) -> usize {
        self.points.heap_bytes()
    }
}

impl HeapBytes for Figure {
    fn heap_bytes(&self) -> usize {
        match &self.plot {
            Plot::Chart(chart) => chart.series.heap_bytes(),
            Plot::HeatMap(map) => map.values.heap_bytes(),
        }
    }
}
