//! Where a name can go without overlapping another, or seeming to belong to another node.

use crate::drawing::paths::distance;
use crate::font;

/// The least space around a name, and between it and its node, in the units of the frame.
const PADDING: f32 = 3.0;
const GAP: f32 = 2.0;
/// A name seems to belong to any prominent node that is nearer than this share of its font's size.
const CLEARANCE: f32 = 0.5;
/// The lengths of a pointer, in sizes of the font.
const POINTER_LENGTHS: [f32; 4] = [1.0, 1.8, 2.8, 4.0];
const POINTER_DIRECTIONS: u8 = 16;
/// The weaker nodes that a name keeps off, if it can.
pub const MOST_AVOIDED: usize = 2000;

#[derive(Clone, Copy)]
pub struct Disc {
    pub centre: [f32; 2],
    pub radius: f32,
}

#[derive(Clone, Copy)]
pub struct Area {
    pub corner: [f32; 2],
    pub size: [f32; 2],
}

impl Area {
    fn touches(&self, other: &Self) -> bool {
        (0..2).all(|axis| {
            self.corner[axis] < other.corner[axis] + other.size[axis] + PADDING
                && other.corner[axis] < self.corner[axis] + self.size[axis] + PADDING
        })
    }

    fn is_within(&self, page: [f32; 2]) -> bool {
        (0..2).all(|axis| {
            self.corner[axis] >= 0.0 && self.corner[axis] + self.size[axis] <= page[axis]
        })
    }

    /// It is negative if they overlap.
    fn distance_to(&self, Disc { centre, radius }: Disc) -> f32 {
        let nearest = [0, 1].map(|axis| {
            centre[axis].max(self.corner[axis]).min(self.corner[axis] + self.size[axis])
        });
        distance(nearest, centre) - radius
    }
}

/// Where a name goes. Its anchor keeps it at its node in a narrower font too.
#[derive(Clone, Copy)]
pub struct Place {
    pub area: Area,
    pub font_size: f32,
    /// How far along the name the anchor is: 0, 0.5 or 1.
    pub along: f32,
    /// The line from the node's rim to a name that stands apart from it.
    pub pointer: Option<[[f32; 2]; 2]>,
}

impl Place {
    /// `anchor` is the point of the name that lies at `at`, as shares of its width and height.
    fn new(name: &str, font_size: f32, at: [f32; 2], anchor: [f32; 2]) -> Self {
        // Accents and descenders reach beyond the size of a font.
        let size = [font::width(name, font_size), 1.15 * font_size];
        let corner = [0, 1].map(|axis| at[axis] - anchor[axis] * size[axis]);
        Self { area: Area { corner, size }, font_size, along: anchor[0], pointer: None }
    }

    /// The places that touch a disc, the clearest first.
    fn beside(Disc { centre: [x, y], radius }: Disc, name: &str, font_size: f32) -> [Self; 8] {
        let reach = radius + GAP;
        let [above, below] = [[x, y - reach], [x, y + reach]];
        [
            ([x + reach, y], [0.0, 0.5]),
            ([x - reach, y], [1.0, 0.5]),
            (above, [0.5, 1.0]),
            (below, [0.5, 0.0]),
            (above, [0.0, 1.0]),
            (above, [1.0, 1.0]),
            (below, [0.0, 0.0]),
            (below, [1.0, 0.0]),
        ]
        .map(|(at, anchor)| Self::new(name, font_size, at, anchor))
    }

    /// The places at the end of a pointer, the nearest first.
    fn apart_from(disc: Disc, name: &str, font_size: f32) -> Vec<Self> {
        let mut places = Vec::new();
        for length in POINTER_LENGTHS {
            for step in 0..POINTER_DIRECTIONS {
                let turn = f32::from(step) / f32::from(POINTER_DIRECTIONS);
                let (down, right) = (turn * std::f32::consts::TAU).sin_cos();
                let at =
                    |reach: f32| [disc.centre[0] + reach * right, disc.centre[1] + reach * down];
                let ends = [disc.radius, disc.radius + length * font_size].map(at);
                // The name lies beyond the end, on the side that faces away from the node.
                let anchor = match right.abs() > 0.5 {
                    true => [f32::from(right < 0.0), 0.5],
                    false => [0.5, f32::from(down < 0.0)],
                };
                places.push(Self {
                    pointer: Some(ends),
                    ..Self::new(name, font_size, ends[1], anchor)
                });
            }
        }
        places
    }

    /// Points along its pointer, too close together for a name to fit between them.
    fn dots(&self) -> impl Iterator<Item = Disc> {
        const DOTS: u8 = 8;
        self.pointer.into_iter().flat_map(|[from, to]| {
            (1..=DOTS).map(move |dot| {
                let share = f32::from(dot) / f32::from(DOTS);
                let centre = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
                Disc { centre, radius: 0.0 }
            })
        })
    }

    /// Whether a reader could take the name for that of a node.
    fn could_name(&self, disc: Disc) -> bool {
        let clearance = CLEARANCE * self.font_size;
        let is_pointed_at = |dot: Disc| distance(dot.centre, disc.centre) < disc.radius + GAP;
        self.area.distance_to(disc) < clearance || self.dots().any(is_pointed_at)
    }

    fn collides_with(&self, other: &Self) -> bool {
        let crosses =
            |one: &Self, other: &Self| one.dots().any(|dot| other.area.distance_to(dot) < GAP);
        self.area.touches(&other.area) || crosses(self, other) || crosses(other, self)
    }
}

/// The nodes of a picture, and the names that they have so far.
pub struct Sheet {
    size: [f32; 2],
    /// The most important first, which is the order in which they get names.
    discs: Vec<Disc>,
    /// So many of the first discs are kept clear before their turn has come.
    reserved: usize,
    least_radius: f32,
    names: Vec<Place>,
}

impl Sheet {
    pub fn new(size: [f32; 2], discs: Vec<Disc>, reserved: usize) -> Self {
        let least_radius = discs.iter().map(|disc| disc.radius).fold(f32::INFINITY, f32::min);
        Self { size, discs, reserved, least_radius, names: Vec::new() }
    }

    /// Whether a ring around this node would make a name seem to be its own.
    pub fn is_claimed(&self, rank: usize) -> bool {
        self.names.iter().any(|name| name.could_name(self.discs[rank]))
    }

    /// Puts a node's name beside it, in the first of the sizes for which there is room.
    pub fn put_beside(&mut self, rank: usize, name: &str, font_sizes: &[f32]) -> Option<Place> {
        let (disc, rivals) = (self.discs[rank], self.rivals(rank));
        font_sizes
            .iter()
            .find_map(|&size| self.put(disc, &Place::beside(disc, name, size), &rivals))
    }

    /// Likewise at the end of a pointer.
    pub fn put_apart(&mut self, rank: usize, name: &str, font_sizes: &[f32]) -> Option<Place> {
        let (disc, rivals) = (self.discs[rank], self.rivals(rank));
        font_sizes
            .iter()
            .find_map(|&size| self.put(disc, &Place::apart_from(disc, name, size), &rivals))
    }

    /// For a name that must not be missing: only its pointer then says whose it is.
    pub fn put_in_crowd(&mut self, rank: usize, name: &str, font_size: f32) -> Option<Place> {
        let disc = self.discs[rank];
        self.put(disc, &Place::apart_from(disc, name, font_size), &[])
    }

    /// The nodes that a name must keep clear of: those that have a ring or may get one, and those
    /// that stand out from the least and are nearly as large as its own.
    fn rivals(&self, rank: usize) -> Vec<Disc> {
        let prominent = (0.8 * self.discs[rank].radius).max(1.3 * self.least_radius);
        let mut rivals = Vec::new();
        for (other, &disc) in self.discs.iter().enumerate() {
            if other != rank && (other < self.reserved.max(rank) || disc.radius >= prominent) {
                rivals.push(disc);
            }
        }
        rivals
    }

    fn put(&mut self, own: Disc, places: &[Place], rivals: &[Disc]) -> Option<Place> {
        let is_usable = |place: &&Place| {
            place.area.is_within(self.size)
                && !self.names.iter().any(|other| other.collides_with(place))
                && !rivals.iter().any(|&rival| place.could_name(rival))
        };
        // A name is best over empty paper, and near its node.
        let cost = |place: &Place| {
            let discs = self.discs.iter().take(MOST_AVOIDED);
            let hidden = discs.filter(|&&disc| place.area.distance_to(disc) < GAP / 2.0);
            let remoteness = place.pointer.map_or(0.0, |[from, to]| distance(from, to));
            hidden.map(|disc| disc.radius.powi(2)).sum::<f32>() + remoteness * own.radius
        };
        let costed = places.iter().filter(is_usable).map(|place| (cost(place), *place));
        let (_, best) = costed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        self.names.push(best);
        Some(best)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FONT: f32 = 20.0;

    fn disc(x: f32, y: f32) -> Disc {
        Disc { centre: [x, y], radius: 8.0 }
    }

    #[test]
    fn a_name_takes_the_side_away_from_another_hub() {
        let mut sheet = Sheet::new([600.0; 2], vec![disc(300.0, 300.0), disc(350.0, 316.0)], 2);
        let place = sheet.put_beside(0, "Recycling", &[FONT]).unwrap();
        assert!(place.area.corner[0] + place.area.size[0] < 300.0);
    }

    #[test]
    fn a_name_keeps_off_a_large_node_that_gets_none() {
        let leaf = Disc { radius: 2.0, ..disc(10.0, 10.0) };
        let others = [disc(300.0, 275.0), disc(300.0, 325.0), disc(250.0, 300.0)];
        let discs = [&[disc(300.0, 300.0), leaf, disc(350.0, 300.0)][..], &others].concat();
        assert!(Sheet::new([600.0; 2], discs, 1).put_beside(0, "Recycling", &[FONT]).is_none());
    }

    #[test]
    fn a_surrounded_hub_gets_a_pointer_that_passes_between_its_neighbours() {
        let around = [[30.0, 0.0], [-30.0, 0.0], [0.0, 30.0], [0.0, -30.0]];
        let mut discs = vec![disc(300.0, 300.0)];
        discs.extend(around.map(|[x, y]| disc(300.0 + x, 300.0 + y)));
        let mut sheet = Sheet::new([600.0; 2], discs, 5);
        assert!(sheet.put_beside(0, "Recycling", &[FONT]).is_none());
        let [from, to] = sheet.put_apart(0, "Recycling", &[FONT]).unwrap().pointer.unwrap();
        assert!((distance(from, [300.0; 2]) - 8.0).abs() < 1e-3);
        assert!(to.iter().all(|coordinate| (coordinate - 300.0).abs() > 8.0));
        assert!(!(1..5).any(|rank| sheet.is_claimed(rank)));
    }
}
