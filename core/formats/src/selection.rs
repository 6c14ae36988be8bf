//! Keeping some of the rows of a list or a column.

use crate::Attribute;

pub(crate) fn kept<T: Clone>(items: &[T], keep: &[bool]) -> Vec<T> {
    items.iter().zip(keep).filter(|(_, keep)| **keep).map(|(item, _)| item.clone()).collect()
}

pub(crate) fn kept_values(attributes: &[Attribute], keep: &[bool]) -> Vec<Attribute> {
    if attributes.is_empty() {
        return Vec::new();
    }
    let numbers = renumbered(keep);
    attributes.iter().map(|attribute| attribute.select(&numbers)).collect()
}

pub(crate) fn renumbered(keep: &[bool]) -> Vec<Option<u32>> {
    let mut numbers = 0..;
    keep.iter().map(|&keep| if keep { numbers.next() } else { None }).collect()
}
