//! The areas and lines that lie under a map: the land, or those of the user's GeoJSON.

use super::clipping::Point;
use crate::Study;
use geojson::{GeoJson, GeometryValue, Position};
use netspine_choices::Basemap;
use netspine_formats::MAX_INPUT_BYTES;
use netspine_jobs::{HeapBytes, Key, Question, Task, Work};
use netspine_messages::{Error, Result};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::{fs, sync::Arc, time::SystemTime};

const LAND: &[u8] = include_bytes!("land.geojson.gz");

/// Shapes in the coordinates of their file.
pub struct Geometry {
    /// Each is an outer ring and then its holes.
    pub(super) areas: Vec<Vec<Vec<Point>>>,
    pub(super) lines: Vec<Vec<Point>>,
    /// Where it comes from, for a caption.
    pub credit: String,
    /// It changes with the file.
    pub key: Key,
}

impl HeapBytes for Geometry {
    fn heap_bytes(&self) -> usize {
        size_of::<Point>() * self.points().count()
    }
}

impl Geometry {
    fn points(&self) -> impl Iterator<Item = &Point> {
        self.areas.iter().flatten().chain(&self.lines).flatten()
    }

    /// Whether its coordinates can be longitudes and latitudes.
    pub(in crate::drawing) fn is_in_degrees(&self) -> bool {
        self.points().all(|point| point[0].abs() <= 361.0 && point[1].abs() <= 90.01)
    }

    /// `bytes` may be compressed with gzip.
    fn parse(bytes: &[u8], credit: String, key: Key) -> Result<Self, String> {
        let mut text = String::new();
        match bytes {
            [0x1f, 0x8b, ..] => {
                let mut unpacked = flate2::read::GzDecoder::new(bytes).take(MAX_INPUT_BYTES);
                unpacked.read_to_string(&mut text).map_err(|cause| cause.to_string())?;
            }
            _ => text = String::from_utf8_lossy(bytes).into_owned(),
        }
        let parsed = text.trim_start_matches('\u{feff}').parse::<GeoJson>().map_err(|cause| {
            format!("it is not GeoJSON ({cause}); QGIS and mapshaper convert other formats")
        })?;
        let mut open = match parsed {
            GeoJson::Geometry(geometry) => vec![geometry],
            GeoJson::Feature(feature) => Vec::from_iter(feature.geometry),
            GeoJson::FeatureCollection(all) => {
                all.features.into_iter().filter_map(|feature| feature.geometry).collect()
            }
        };
        let mut geometry = Self { areas: Vec::new(), lines: Vec::new(), credit, key };
        let rings = |rings: &Vec<Vec<Position>>| rings.iter().map(|ring| points(ring)).collect();
        while let Some(next) = open.pop() {
            match next.value {
                GeometryValue::Polygon { coordinates } => geometry.areas.push(rings(&coordinates)),
                GeometryValue::MultiPolygon { coordinates } => {
                    geometry.areas.extend(coordinates.iter().map(rings))
                }
                GeometryValue::LineString { coordinates } => {
                    geometry.lines.push(points(&coordinates))
                }
                GeometryValue::MultiLineString { coordinates } => {
                    geometry.lines.extend::<Vec<_>>(rings(&coordinates))
                }
                GeometryValue::GeometryCollection { geometries } => open.extend(geometries),
                GeometryValue::Point { .. } | GeometryValue::MultiPoint { .. } => {}
            }
        }
        if geometry.points().next().is_none() {
            return Err("it has no polygons or lines, and points are not drawn".to_owned());
        }
        Ok(geometry)
    }
}

fn points(positions: &[Position]) -> Vec<Point> {
    positions.iter().filter_map(|position| position.as_slice().first_chunk().copied()).collect()
}

impl Study {
    /// The shapes of a basemap, unless it is none.
    pub(in crate::drawing) fn geometry(&self, basemap: &Basemap) -> Result<Option<Arc<Geometry>>> {
        let file = match basemap {
            Basemap::Land => None,
            Basemap::File(path) => {
                let facts = fs::metadata(path).map_err(|cause| unreadable(path, cause))?;
                Some((path.clone(), facts.modified().ok()))
            }
            _ => return Ok(None),
        };
        self.ask(ReadBasemap { file }).map(Some)
    }
}

fn unreadable(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::file("read the basemap", path, cause)
}

#[derive(Hash)]
struct ReadBasemap {
    /// With the time of its last change, so that a mended file is read again.
    file: Option<(PathBuf, Option<SystemTime>)>,
}

impl Question for ReadBasemap {
    type Answer = Geometry;

    fn task(&self) -> Task {
        Task::called("reading the basemap").quick()
    }

    fn compute(self, _: &Work) -> Result<Geometry> {
        let key = Key::of(&self);
        let Some((path, _)) = self.file else {
            return Geometry::parse(LAND, "Land: Natural Earth".to_owned(), key)
                .map_err(Error::Failed);
        };
        let bytes = fs::read(&path).map_err(|cause| unreadable(&path, cause))?;
        let credit = format!("Basemap: {}", path.file_name().unwrap_or_default().display());
        Geometry::parse(&bytes, credit, key).map_err(|cause| unreadable(&path, cause))
    }
}
