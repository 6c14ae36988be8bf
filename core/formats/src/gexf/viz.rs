//! The `viz:` elements, which tell Gephi how to draw a node or an edge, and the attributes they become.

use crate::Attribute;
use crate::attribute::Values;
use std::io::{self, Write};

pub(super) const PROPERTIES: [&str; 8] =
    ["x", "y", "z", "size", "thickness", "color", "opacity", "shape"];

/// The name of a property where an attribute of the user's has its plain name.
pub(super) fn apart(property: &str) -> String {
    format!("viz_{property}")
}

/// The attributes that say how nodes, or edges, are drawn.
pub(super) struct Drawing<'a> {
    position: [Option<&'a Attribute>; 3],
    /// `size` or `thickness`, which is also the name of its element.
    extent_name: &'static str,
    extent: Option<&'a Attribute>,
    color: Option<&'a Attribute>,
    opacity: Option<&'a Attribute>,
    shape: Option<&'a Attribute>,
    known_shapes: [&'static str; 4],
}

fn find<'a>(attributes: &'a [Attribute], property: &str) -> Option<&'a Attribute> {
    let named = |name: &str| attributes.iter().find(|attribute| attribute.name() == name);
    named(&apart(property)).or_else(|| named(property))
}

fn number(attribute: Option<&Attribute>, index: usize) -> Option<f64> {
    attribute?.number(index).filter(|number| number.is_finite())
}

fn text(attribute: Option<&Attribute>, index: usize) -> Option<String> {
    Some(attribute?.get(index)?.to_string())
}

/// The red, green and blue of `#rrggbb`.
fn channels(color: &str) -> Option<[u8; 3]> {
    let digits = color.strip_prefix('#')?;
    if digits.len() != 6 || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
        return None;
    }
    let [_, red, green, blue] = u32::from_str_radix(digits, 16).ok()?.to_be_bytes();
    Some([red, green, blue])
}

impl<'a> Drawing<'a> {
    pub fn of_nodes(attributes: &'a [Attribute]) -> Self {
        Self {
            position: ["x", "y", "z"].map(|axis| find(attributes, axis)),
            ..Self::new(attributes, "size", ["disc", "square", "triangle", "diamond"])
        }
    }

    pub fn of_edges(attributes: &'a [Attribute]) -> Self {
        Self::new(attributes, "thickness", ["solid", "dotted", "dashed", "double"])
    }

    fn new(
        attributes: &'a [Attribute],
        extent_name: &'static str,
        known_shapes: [&'static str; 4],
    ) -> Self {
        // A `size` in whole numbers is a count, such as of staff, and would fill the picture.
        let is_drawn = |extent: &&Attribute| {
            extent.name() != extent_name || matches!(extent.values, Values::Float(_))
        };
        Self {
            position: [None; 3],
            extent_name,
            extent: find(attributes, extent_name).filter(is_drawn),
            color: find(attributes, "color"),
            opacity: find(attributes, "opacity"),
            shape: find(attributes, "shape"),
            known_shapes,
        }
    }

    pub fn write(&self, index: usize, out: &mut impl Write) -> io::Result<()> {
        if let Some([red, green, blue]) = text(self.color, index).as_deref().and_then(channels) {
            write!(out, r#"<viz:color r="{red}" g="{green}" b="{blue}""#)?;
            if let Some(opacity) = number(self.opacity, index).filter(|a| (0.0..=1.0).contains(a)) {
                write!(out, r#" a="{opacity:?}""#)?;
            }
            write!(out, "/>")?;
        }
        if let [Some(x), Some(y), z] = self.position.map(|axis| number(axis, index)) {
            write!(out, r#"<viz:position x="{x:?}" y="{y:?}" z="{:?}"/>"#, z.unwrap_or(0.0))?;
        }
        if let Some(extent) = number(self.extent, index).filter(|&extent| extent >= 0.0) {
            write!(out, r#"<viz:{} value="{extent:?}"/>"#, self.extent_name)?;
        }
        if let Some(shape) =
            text(self.shape, index).filter(|shape| self.known_shapes.contains(&&**shape))
        {
            write!(out, r#"<viz:shape value="{shape}"/>"#)?;
        }
        Ok(())
    }
}
