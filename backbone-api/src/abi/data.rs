//! [`NetworkData`] across the boundary: lent by the host, and copied by the plugin.

use super::{self as abi, Request, c_text, read_array, read_table, read_text};
use crate::{Attribute, Error, Memberships, NetworkData, Result};
use std::ffi::{CString, c_char};
use std::{ptr::null, sync::Arc};

/// Owns the strings and tables that a request points to. Each is on the heap, so it stays in place
/// as more are added.
#[derive(Default)]
pub struct Lender {
    texts: Vec<CString>,
    text_lists: Vec<Vec<*const c_char>>,
    tables: Vec<Vec<abi::Attribute>>,
    table_lists: Vec<Vec<*const abi::Attribute>>,
}

impl Lender {
    /// Points a request at the data. The pointers are valid while both the data and the lender live.
    pub fn lend(&mut self, data: &NetworkData, request: &mut Request) {
        if let Some(memberships) = &data.memberships {
            request.artifact_count = memberships.artifact_count() as u64;
            request.artifact_offsets = memberships.by_artifact.offsets().as_ptr();
            request.artifact_agents = memberships.by_artifact.items().as_ptr();
        }
        if let Some(signed_weights) = &data.signed_weights {
            request.signed_weights = signed_weights.as_ptr();
        }
        if let Some(names) = &data.names {
            request.names = self.text_list(names.iter().map(Some));
        }
        request.node_attribute_count = data.node_attributes.len() as u64;
        request.node_attributes = self.table_list(&data.node_attributes);
        request.edge_attribute_count = data.edge_attributes.len() as u64;
        request.edge_attributes = self.table_list(&data.edge_attributes);
    }

    fn text(&mut self, text: &str) -> *const c_char {
        self.texts.push(c_text(text));
        self.texts[self.texts.len() - 1].as_ptr()
    }

    fn text_list<'a>(
        &mut self,
        texts: impl Iterator<Item = Option<&'a String>>,
    ) -> *const *const c_char {
        let list: Vec<_> = texts.map(|text| text.map_or(null(), |text| self.text(text))).collect();
        let first = list.as_ptr();
        self.text_lists.push(list);
        first
    }

    fn table_list(&mut self, attributes: &[Arc<Attribute>]) -> *const *const abi::Attribute {
        let mut tables = Vec::new();
        for attribute in attributes {
            let texts = attribute.texts().map(|texts| texts.iter().map(Option::as_ref));
            tables.push(abi::Attribute {
                size: size_of::<abi::Attribute>() as u32,
                name: self.text(attribute.name()),
                numbers: attribute.numbers().map_or(null(), <[f64]>::as_ptr),
                texts: texts.map_or(null(), |texts| self.text_list(texts)),
            });
        }
        let list: Vec<_> = tables.iter().map(std::ptr::from_ref).collect();
        let first = list.as_ptr();
        self.tables.push(tables);
        self.table_lists.push(list);
        first
    }
}

/// Copies the data of a request. An older host's has none, since those fields read as zero.
///
/// # Safety
/// The request's pointers are as `netspine.h` describes them.
pub(super) unsafe fn read_data(request: &Request) -> Result<NetworkData> {
    let node_count = request.node_count as usize;
    let edge_count = request.edge_count as usize;
    let mut data = NetworkData::default();
    // SAFETY: the caller vouches that each array is null or as long as it is read here.
    unsafe {
        let offsets = read_array(request.artifact_offsets, request.artifact_count as usize + 1);
        if let Some(&membership_count) = offsets.last() {
            let agents = read_array(request.artifact_agents, membership_count as usize);
            let rows = offsets.windows(2).map(|ends| &agents[ends[0] as usize..ends[1] as usize]);
            data.memberships = Some(Arc::new(Memberships::new(node_count, rows)?));
        }
        if !request.signed_weights.is_null() {
            data.signed_weights = Some(read_array(request.signed_weights, edge_count).into());
        }
        if !request.names.is_null() {
            let names = read_array(request.names, node_count);
            data.names = Some(names.iter().map(|&name| read_text(name)).collect());
        }
        for &table in read_array(request.node_attributes, request.node_attribute_count as usize) {
            data.node_attributes.push(Arc::new(read_attribute(table, node_count)?));
        }
        for &table in read_array(request.edge_attributes, request.edge_attribute_count as usize) {
            data.edge_attributes.push(Arc::new(read_attribute(table, edge_count)?));
        }
    }
    data.validate(node_count, edge_count)?;
    Ok(data)
}

/// # Safety
/// `table` is null or an attribute table with `row_count` values.
unsafe fn read_attribute(table: *const abi::Attribute, row_count: usize) -> Result<Attribute> {
    // SAFETY: the caller vouches for the table, its strings and its array.
    unsafe {
        let table = read_table(table).map_err(|fault| Error::new(format!("the host's {fault}")))?;
        let name = read_text(table.name);
        if table.numbers.is_null() {
            let text = |&text: &*const c_char| (!text.is_null()).then(|| read_text(text));
            return Ok(Attribute::of_texts(
                &name,
                read_array(table.texts, row_count).iter().map(text),
            ));
        }
        let numbers = read_array(table.numbers, row_count);
        Ok(Attribute::of_numbers(&name, numbers.iter().copied().map(Some)))
    }
}
