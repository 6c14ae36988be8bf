//! The structures that cross the boundary. `include/netspine.h` documents each field.
#![allow(missing_docs)]

use crate::{Graph, Order};
use std::ffi::{CStr, CString, c_char, c_void};
use std::mem::{MaybeUninit, offset_of};

pub const STATUS_OK: i32 = 0;
pub const STATUS_FAILED: i32 = 1;
pub const STATUS_CANCELLED: i32 = 2;

pub const FLAG_NEEDS_WEIGHTS: u32 = 1;
pub const FLAG_IGNORES_SEED: u32 = 2;
pub const FLAG_NEEDS_WHOLE_WEIGHTS: u32 = 4;
pub const FLAG_NEEDS_ARCS: u32 = 0x1_0000;
pub const FLAG_NEEDS_DATA: u32 = 0x2_0000;
pub const FLAGS_TO_UNDERSTAND: u32 = 0xffff_0000;

pub const ORDER_HIGH: u32 = 0;
pub const ORDER_LOW: u32 = 1;

pub const KIND_FLOAT: u32 = 0;
pub const KIND_INTEGER: u32 = 1;
pub const KIND_FLAG: u32 = 2;
pub const KIND_CHOICE: u32 = 3;

pub type Score = unsafe extern "C" fn(*const c_void, *const Request, *mut f64) -> i32;

/// What a library offers.
#[repr(C)]
pub struct Plugin {
    pub abi_version: u32,
    pub size: u32,
    pub backbone_count: u64,
    pub backbones: *const *const Backbone,
}

/// One backbone's declaration and scoring function.
#[repr(C)]
pub struct Backbone {
    pub size: u32,
    pub flags: u32,
    pub name: *const c_char,
    pub summary: *const c_char,
    pub citation: *const c_char,
    pub cut: *const c_char,
    pub order: u32,
    pub parameter_count: u32,
    pub parameters: *const *const Parameter,
    pub state: *const c_void,
    pub score: Option<Score>,
    pub score_arcs: Option<Score>,
    pub cut_rule: *const c_char,
    pub reads: *const *const c_char,
    pub needs: *const *const c_char,
    pub score_meaning: *const c_char,
}

/// One parameter's declaration.
#[repr(C)]
pub struct Parameter {
    pub size: u32,
    pub kind: u32,
    pub name: *const c_char,
    pub help: *const c_char,
    pub default_value: f64,
    pub minimum: f64,
    pub maximum: f64,
    pub choices: *const c_char,
}

/// One column of node or edge data.
#[repr(C)]
pub struct Attribute {
    pub size: u32,
    pub name: *const c_char,
    pub numbers: *const f64,
    pub texts: *const *const c_char,
}

/// What the host lends for one call of `score`.
#[repr(C)]
pub struct Request {
    pub size: u32,
    pub node_count: u32,
    pub edge_count: u64,
    pub edges: *const u32,
    pub weights: *const f64,
    pub offsets: *const u32,
    pub neighbours: *const u32,
    pub incident_edges: *const u32,
    pub values: *const f64,
    pub seed: u64,
    pub source_budget: u64,
    pub memory_budget: u64,
    pub host: *const c_void,
    pub is_cancelled: unsafe extern "C" fn(*const c_void) -> i32,
    pub advance: unsafe extern "C" fn(*const c_void, f64),
    pub log: unsafe extern "C" fn(*const c_void, *const c_char),
    pub fail: unsafe extern "C" fn(*const c_void, *const c_char),
    pub set_order: unsafe extern "C" fn(*const c_void, u32),
    pub set_cut: unsafe extern "C" fn(*const c_void, *const c_char),
    pub set_stops: unsafe extern "C" fn(*const c_void, *const u64, u64),
    pub set_std_error: unsafe extern "C" fn(*const c_void, f64),
    pub in_offsets: *const u32,
    pub in_neighbours: *const u32,
    pub in_edges: *const u32,
    pub artifact_count: u64,
    pub artifact_offsets: *const u32,
    pub artifact_agents: *const u32,
    pub signed_weights: *const f64,
    pub names: *const *const c_char,
    pub node_attribute_count: u64,
    pub node_attributes: *const *const Attribute,
    pub edge_attribute_count: u64,
    pub edge_attributes: *const *const Attribute,
}

/// A structure that carries its size, and may grow.
///
/// Each release's additions must start beyond the padding of the release before, which an older size covers.
///
/// # Safety
/// The size is a `u32` at `SIZE_OFFSET`. Zero is a valid value of every field beyond `FIRST_SIZE`, so an
/// appended callback is an `Option`.
pub unsafe trait Table {
    const NAME: &str;
    const SIZE_OFFSET: usize;
    /// Where the fields of the first release end. Unlike `size_of`, it never changes.
    const FIRST_SIZE: usize;
}

/// Implements [`Table`], given the last field of the first release, which is a pointer.
macro_rules! table {
    ($table:ty, $name:literal, $last:ident) => {
        // SAFETY: the size is a `u32`, and the rule on appended fields stands at the trait.
        unsafe impl Table for $table {
            const NAME: &str = $name;
            const SIZE_OFFSET: usize = offset_of!($table, size);
            const FIRST_SIZE: usize = offset_of!($table, $last) + size_of::<usize>();
        }
    };
}

table!(Plugin, "plugin", backbones);
table!(Backbone, "backbone", score);
table!(Parameter, "parameter", choices);
table!(Attribute, "attribute", texts);
table!(Request, "request", set_std_error);

/// Copies a table from across the boundary. Fields that the other side lacks are zero, and those that
/// only it knows are left out.
///
/// # Safety
/// `table` is null, or points to as many valid bytes of a `T` of any release as its size says.
pub unsafe fn read_table<T: Table>(table: *const T) -> Result<T, String> {
    if table.is_null() {
        return Err(format!("{} table is null", T::NAME));
    }
    // SAFETY: every release has the size at this offset.
    let size = unsafe { table.byte_add(T::SIZE_OFFSET).cast::<u32>().read() } as usize;
    if size < T::FIRST_SIZE {
        return Err(format!(
            "{} table gives its size as {size} bytes, but needs at least {}",
            T::NAME,
            T::FIRST_SIZE
        ));
    }
    let mut copy = MaybeUninit::<T>::zeroed();
    // SAFETY: both have the bytes that are copied, and the fields beyond them may be zero.
    unsafe {
        let shared = size.min(size_of::<T>());
        copy.as_mut_ptr().cast::<u8>().copy_from_nonoverlapping(table.cast(), shared);
        Ok(copy.assume_init())
    }
}

/// The graph's `offsets`, `neighbours` and `incident_edges`, for a host to lend.
#[doc(hidden)]
pub fn adjacency(graph: &Graph) -> [&[u32]; 3] {
    [&graph.offsets, &graph.neighbours, &graph.incident]
}

/// Copies a string from across the boundary; null is the empty string.
///
/// # Safety
/// `text` is null or points to a zero-terminated string.
#[doc(hidden)]
pub unsafe fn read_text(text: *const c_char) -> String {
    if text.is_null() {
        return String::new();
    }
    // SAFETY: not null, and the caller vouches for the rest.
    unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned()
}

/// Copies a list of strings from across the boundary; null is the empty list.
///
/// # Safety
/// `list` is null or points to zero-terminated strings, and then to a null pointer.
#[doc(hidden)]
pub unsafe fn read_texts(list: *const *const c_char) -> Vec<String> {
    let mut texts = Vec::new();
    // SAFETY: nothing is read beyond the null pointer that ends the list.
    unsafe {
        while !list.is_null() && !list.add(texts.len()).read().is_null() {
            texts.push(read_text(list.add(texts.len()).read()));
        }
    }
    texts
}

/// Borrows an array from across the boundary, where an empty one may be null.
///
/// # Safety
/// `first` is null, or points to `count` items that outlive `'a`.
#[doc(hidden)]
pub unsafe fn read_array<'a, T>(first: *const T, count: usize) -> &'a [T] {
    if first.is_null() {
        return &[];
    }
    // SAFETY: not null, and the caller vouches for the rest.
    unsafe { std::slice::from_raw_parts(first, count) }
}

pub(super) fn c_text(text: &str) -> CString {
    CString::new(text.replace('\0', " ")).unwrap_or_default()
}

pub(super) fn order_code(order: Order) -> u32 {
    match order {
        Order::High => ORDER_HIGH,
        Order::Low => ORDER_LOW,
    }
}

#[cfg(all(test, target_pointer_width = "64"))]
mod tests {
    use super::*;

    /// A table as a later release might have it.
    #[repr(C)]
    struct Grown<T> {
        first: T,
        later: u64,
    }

    // SAFETY: it starts with a table, and zero is a `u64`.
    unsafe impl<T: Table> Table for Grown<T> {
        const NAME: &str = T::NAME;
        const SIZE_OFFSET: usize = T::SIZE_OFFSET;
        const FIRST_SIZE: usize = T::FIRST_SIZE;
    }

    /// Reads memory that is all ones, even beyond the size that it states.
    fn read_ones<T: Table>(size: usize) -> Result<T, String> {
        let mut memory = [u64::MAX; 64];
        // SAFETY: the memory is larger than any table, and no pointer or callback in it is null or used.
        unsafe {
            memory.as_mut_ptr().byte_add(T::SIZE_OFFSET).cast::<u32>().write(size as u32);
            read_table(memory.as_ptr().cast())
        }
    }

    fn check_growth<T: Table>(released_size: usize) {
        let grown_size = size_of::<Grown<T>>();
        assert_eq!(read_ones::<Grown<T>>(released_size).unwrap().later, 0);
        assert_eq!(read_ones::<Grown<T>>(grown_size).unwrap().later, u64::MAX);
        assert!(read_ones::<T>(grown_size).is_ok());
        let refusal = read_ones::<T>(released_size - 1).err().unwrap();
        assert!(refusal.ends_with(&format!("needs at least {released_size}")), "{refusal}");
    }

    #[test]
    fn every_table_is_read_by_older_and_newer_releases() {
        check_growth::<Plugin>(24);
        check_growth::<Backbone>(72);
        check_growth::<Parameter>(56);
        check_growth::<Attribute>(32);
        check_growth::<Request>(160);
    }
}
