//! From longitude and latitude to the plane. Both projections keep areas in proportion.

/// Longitude and latitude, in degrees.
pub(in crate::drawing) type Degrees = [f64; 2];

/// A point of the unit sphere.
pub(super) type Vector = [f64; 3];

/// Farther than this from its centre, in degrees, an azimuthal map bends shapes out of recognition.
const WIDEST_REGION: f64 = 60.0;

/// A map of the world is cut at the date line, unless the places leave so many degrees empty elsewhere.
const WIDE_GAP: f64 = 120.0;

#[derive(Clone, Copy, Debug)]
pub(in crate::drawing) enum Projection {
    /// Lambert's azimuthal equal-area projection (Snyder 1987, ch. 24), for a region.
    Azimuthal { centre: Degrees },
    /// Equal Earth (Šavrič, Patterson and Jenny 2019), for the world.
    EqualEarth { meridian: f64 },
}

impl Projection {
    /// The one that suits some places, of which there is at least one.
    pub fn fitting(places: &[Degrees]) -> Self {
        let sum = |axis: usize| places.iter().map(|&place| vector(place)[axis]).sum();
        let centre = degrees([0, 1, 2].map(sum));
        let is_near =
            |&place: &Degrees| angle(vector(place), vector(centre)).to_degrees() <= WIDEST_REGION;
        if places.iter().all(is_near) {
            return Self::Azimuthal { centre };
        }
        let mut longitudes: Vec<f64> = places.iter().map(|place| wrapped(place[0])).collect();
        longitudes.sort_by(f64::total_cmp);
        longitudes.push(longitudes[0] + 360.0);
        let (mut widest, mut meridian) = (WIDE_GAP, 0.0);
        for pair in longitudes.windows(2) {
            if pair[1] - pair[0] > widest {
                widest = pair[1] - pair[0];
                meridian = wrapped(pair[0].midpoint(pair[1]) + 180.0);
            }
        }
        Self::EqualEarth { meridian }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Azimuthal { .. } => "Lambert's azimuthal equal-area projection",
            Self::EqualEarth { .. } => "the Equal Earth projection",
        }
    }

    /// The same place with its longitude counted from the central meridian, from -180 to 180.
    pub fn centred(self, [longitude, latitude]: Degrees) -> Degrees {
        let (Self::Azimuthal { centre: [meridian, _] } | Self::EqualEarth { meridian }) = self;
        [wrapped(longitude - meridian), latitude]
    }

    /// The [centred](Self::centred) longitudes and the latitudes that can be drawn. An azimuthal
    /// map must leave out the point opposite its centre, which would become its whole rim.
    pub fn domain(self) -> [[f64; 2]; 2] {
        match self {
            Self::Azimuthal { centre } if centre[1] > 45.0 => [[-180.0, 180.0], [-35.0, 90.0]],
            Self::Azimuthal { centre } if centre[1] < -45.0 => [[-180.0, 180.0], [-90.0, 35.0]],
            Self::Azimuthal { .. } => [[-170.0, 170.0], [-90.0, 90.0]],
            Self::EqualEarth { .. } => [[-180.0, 180.0], [-90.0, 90.0]],
        }
    }

    /// Where a [centred](Self::centred) place goes, with north up.
    pub fn apply(self, place: Degrees) -> [f64; 2] {
        let [longitude, latitude] = place.map(f64::to_radians);
        match self {
            Self::Azimuthal { centre } => {
                let (sin_centre, cos_centre) = centre[1].to_radians().sin_cos();
                let (sin, cos) = latitude.sin_cos();
                let nearness = sin_centre * sin + cos_centre * cos * longitude.cos();
                let scale = (2.0 / (1.0 + nearness).max(1e-12)).sqrt();
                let up = cos_centre * sin - sin_centre * cos * longitude.cos();
                [scale * cos * longitude.sin(), scale * up]
            }
            Self::EqualEarth { .. } => {
                const TERMS: [(f64, i32); 4] =
                    [(1.340264, 1), (-0.081106, 3), (0.000893, 7), (0.003796, 9)];
                let half_root_three = 3f64.sqrt() / 2.0;
                let theta = (half_root_three * latitude.sin()).asin();
                let (mut up, mut slope) = (0.0, 0.0);
                for (factor, power) in TERMS {
                    up += factor * theta.powi(power);
                    slope += factor * f64::from(power) * theta.powi(power - 1);
                }
                [longitude * theta.cos() / (half_root_three * slope), up]
            }
        }
    }
}

/// A difference of longitudes, from -180 to 180.
pub(super) fn wrapped(longitude: f64) -> f64 {
    (longitude + 180.0).rem_euclid(360.0) - 180.0
}

pub(super) fn vector(place: Degrees) -> Vector {
    let [longitude, latitude] = place.map(f64::to_radians);
    [latitude.cos() * longitude.cos(), latitude.cos() * longitude.sin(), latitude.sin()]
}

/// The place that a vector of any length points to.
pub(super) fn degrees([x, y, z]: Vector) -> Degrees {
    [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees)
}

/// In radians.
pub(super) fn angle(one: Vector, other: Vector) -> f64 {
    let chord = (0..3).map(|axis| (one[axis] - other[axis]).powi(2)).sum::<f64>().sqrt();
    2.0 * (chord / 2.0).min(1.0).asin()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_projections_keep_areas() {
        const STEP: f64 = 1e-4;
        let region = Projection::Azimuthal { centre: [0.0, 40.0] };
        for projection in [region, Projection::EqualEarth { meridian: 0.0 }] {
            for [longitude, latitude] in [[0.0, 0.0], [50.0, 70.0], [-120.0, -30.0]] {
                let [x, y] = projection.apply([longitude, latitude]);
                let east = projection.apply([longitude + STEP, latitude]);
                let north = projection.apply([longitude, latitude + STEP]);
                let area = (east[0] - x) * (north[1] - y) - (east[1] - y) * (north[0] - x);
                let on_sphere = STEP.to_radians().powi(2) * latitude.to_radians().cos();
                assert!((area / on_sphere - 1.0).abs() < 1e-4, "{projection:?} at {latitude}");
            }
        }
    }

    #[test]
    fn the_world_is_cut_at_the_date_line_unless_a_wide_gap_is_elsewhere() {
        let meridian = |longitudes: &[f64]| match Projection::fitting(
            &longitudes.iter().map(|&it| [it, 0.0]).collect::<Vec<_>>(),
        ) {
            Projection::EqualEarth { meridian } => Some(meridian),
            Projection::Azimuthal { .. } => None,
        };
        assert_eq!(meridian(&[-120.0, -70.0, 0.0, 80.0, 140.0]), Some(0.0));
        assert_eq!(meridian(&[100.0, 170.0, -80.0]), Some(-170.0));
        assert_eq!(meridian(&[170.0, -170.0]), None);
    }
}
