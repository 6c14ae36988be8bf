//! The host's side of the C ABI. It runs only in a worker, so a library that breaks the ABI's
//! promises can harm nothing else.
#![allow(unsafe_code)]

use super::declaration::{Declaration, DeclaredParameter};
use super::protocol::{RawHints, Reply, Scoring};
use super::ties::Ties;
use backbone_api::abi::{self, read_array, read_text, read_texts};
use backbone_api::{Monitor, NetworkData};
use netspine_jobs::lock;
use std::ffi::{c_char, c_void};
use std::{error::Error, path::Path, ptr::null, sync::Mutex};

/// One backbone of an open library, which is never closed.
pub(super) struct Loaded {
    pub declaration: Declaration,
    table: abi::Backbone,
}

/// Opens a library and reads its tables.
pub(super) fn open(path: &Path, entry: &str) -> Result<Vec<Loaded>, String> {
    // SAFETY: this runs the library's initialisers, which the user chose to trust.
    let library = unsafe { libloading::Library::new(path) }.map_err(|error| chain(&error))?;
    let library = Box::leak(Box::new(library));
    // SAFETY: the ABI gives an entry symbol this type.
    let entry = unsafe { library.get::<abi::Entry>(entry) }.map_err(|error| chain(&error))?;
    // SAFETY: the entry function has no preconditions.
    let plugin = unsafe { entry() };
    if plugin.is_null() {
        return Err("its entry function failed and gave no table".to_owned());
    }
    // SAFETY: in every version of the ABI the table starts with the version.
    let version = unsafe { plugin.cast::<u32>().read() };
    if version != abi::VERSION {
        return Err(format!(
            "it speaks plugin ABI version {version}, and this netspine speaks version {}; \
             rebuild it against this netspine's API, or upgrade netspine",
            abi::VERSION
        ));
    }
    // SAFETY: in this version the size comes next, and the array holds `backbone_count` tables.
    let tables = unsafe {
        let plugin = read_table(plugin)?;
        read_array(plugin.backbones, plugin.backbone_count as usize)
    };
    if tables.is_empty() {
        return Err("it declares no backbone".to_owned());
    }
    // SAFETY: the ABI promises each to be a backbone table.
    tables.iter().map(|&table| unsafe { read_backbone(table) }).collect()
}

fn chain(error: &dyn Error) -> String {
    let causes = std::iter::successors(Some(error), |&error| error.source());
    causes.map(ToString::to_string).collect::<Vec<_>>().join(": ")
}

/// # Safety
/// As for [`abi::read_table`].
unsafe fn read_table<T: abi::Table>(table: *const T) -> Result<T, String> {
    // SAFETY: the caller vouches for the table.
    unsafe { abi::read_table(table) }.map_err(|fault| format!("its {fault}"))
}

/// # Safety
/// `table` is null or a backbone table as the ABI describes it.
unsafe fn read_backbone(table: *const abi::Backbone) -> Result<Loaded, String> {
    // SAFETY: the ABI promises sized tables, counted arrays and terminated strings throughout.
    unsafe {
        let table = read_table(table)?;
        let mut parameters = Vec::new();
        for &parameter in read_array(table.parameters, table.parameter_count as usize) {
            let parameter = read_table(parameter)?;
            parameters.push(DeclaredParameter {
                kind: parameter.kind,
                name: read_text(parameter.name),
                help: read_text(parameter.help),
                numbers: [parameter.default_value, parameter.minimum, parameter.maximum]
                    .map(f64::to_bits),
                choices: read_text(parameter.choices),
            });
        }
        let declaration = Declaration {
            name: read_text(table.name),
            summary: read_text(table.summary),
            citation: read_text(table.citation),
            cut: read_text(table.cut),
            order: table.order,
            flags: table.flags,
            parameters,
            score_meaning: read_text(table.score_meaning),
            cut_rule: read_text(table.cut_rule),
            environment: String::new(),
            accepts_arcs: table.score_arcs.is_some(),
            reads: read_texts(table.reads),
            needs: read_texts(table.needs),
        };
        Ok(Loaded { declaration, table })
    }
}

/// What the callbacks reach through the request's `host` pointer.
struct Host<'a> {
    monitor: &'a dyn Monitor,
    hints: Mutex<RawHints>,
    failure: Mutex<Option<String>>,
}

/// The arcs that leave each node, or those that enter it, laid out as a request has them.
struct Links {
    offsets: Vec<u32>,
    neighbours: Vec<u32>,
    arcs: Vec<u32>,
}

impl Links {
    fn of(nodes: impl Iterator<Item = impl Iterator<Item = (u32, usize)>>) -> Self {
        let mut links = Self { offsets: vec![0], neighbours: Vec::new(), arcs: Vec::new() };
        for of_node in nodes {
            for (neighbour, arc) in of_node {
                links.neighbours.push(neighbour);
                links.arcs.push(arc as u32);
            }
            links.offsets.push(links.arcs.len() as u32);
        }
        links
    }

    fn pointers(&self) -> [*const u32; 3] {
        [self.offsets.as_ptr(), self.neighbours.as_ptr(), self.arcs.as_ptr()]
    }
}

impl Loaded {
    /// Calls the backbone with one value for each of its parameters.
    pub fn score(
        &self,
        ties: Ties,
        data: &NetworkData,
        values: &[f64],
        scoring: &Scoring,
        monitor: &dyn Monitor,
    ) -> Reply {
        let score = if ties.are_directed() { self.table.score_arcs } else { self.table.score };
        let Some(score) = score else {
            return Reply::Failed("has no score function".to_owned());
        };
        let host = Host { monitor, hints: Mutex::default(), failure: Mutex::default() };
        let leaving;
        let mut entering = None;
        let [offsets, neighbours, incident_edges] = match ties {
            Ties::Edges(graph) => abi::adjacency(graph).map(<[u32]>::as_ptr),
            Ties::Arcs(digraph) => {
                leaving = Links::of(digraph.nodes().map(|node| digraph.out_links(node)));
                entering = Some(Links::of(digraph.nodes().map(|node| digraph.in_links(node))));
                leaving.pointers()
            }
        };
        let [in_offsets, in_neighbours, in_edges] =
            entering.as_ref().map_or([null(); 3], Links::pointers);
        let mut request = abi::Request {
            size: size_of::<abi::Request>() as u32,
            node_count: ties.node_count() as u32,
            edge_count: ties.ends().len() as u64,
            edges: ties.ends().as_ptr().cast(),
            weights: ties.weights().map_or(null(), <[f64]>::as_ptr),
            offsets,
            neighbours,
            incident_edges,
            values: values.as_ptr(),
            seed: scoring.seed,
            source_budget: scoring.source_budget.unwrap_or(0) as u64,
            memory_budget: scoring.memory_budget as u64,
            host: (&raw const host).cast(),
            is_cancelled,
            advance,
            log,
            fail,
            set_order,
            set_cut,
            set_stops,
            set_std_error,
            in_offsets,
            in_neighbours,
            in_edges,
            artifact_count: 0,
            artifact_offsets: null(),
            artifact_agents: null(),
            signed_weights: null(),
            names: null(),
            node_attribute_count: 0,
            node_attributes: null(),
            edge_attribute_count: 0,
            edge_attributes: null(),
        };
        let mut lender = abi::Lender::default();
        lender.lend(data, &mut request);
        // A score that the plugin forgets to write is then reported, not taken for zero.
        let mut scores = vec![f64::NAN; ties.ends().len()];
        // SAFETY: all that the request points to outlives the call, and the buffer has one slot an edge.
        match unsafe { score(self.table.state, &request, scores.as_mut_ptr()) } {
            abi::STATUS_OK => Reply::Scored(std::mem::take(&mut lock(&host.hints)), scores),
            abi::STATUS_CANCELLED => Reply::Cancelled,
            status => Reply::Failed(
                lock(&host.failure)
                    .take()
                    .unwrap_or_else(|| format!("failed with status {status} and no message")),
            ),
        }
    }
}

/// Defines a callback whose body sees the [`Host`] behind the first argument.
macro_rules! callback {
    ($name:ident($host:ident $(, $argument:ident: $kind:ty)*) $(-> $result:ty)? $body:block) => {
        unsafe extern "C" fn $name(host: *const c_void $(, $argument: $kind)*) $(-> $result)? {
            // SAFETY: the plugin passes back the request's pointer, during the call that lent it.
            let $host = unsafe { &*host.cast::<Host>() };
            $body
        }
    };
}

callback!(is_cancelled(host) -> i32 { host.monitor.is_cancelled().into() });
callback!(advance(host, fraction: f64) { host.monitor.advance(fraction) });
callback!(set_order(host, order: u32) { lock(&host.hints).order = Some(order) });
callback!(set_std_error(host, std_error: f64) { lock(&host.hints).std_error = Some(std_error) });
callback!(log(host, line: *const c_char) {
    // SAFETY: the ABI asks for a terminated string.
    host.monitor.log(&unsafe { read_text(line) });
});
callback!(fail(host, message: *const c_char) {
    // SAFETY: the ABI asks for a terminated string.
    *lock(&host.failure) = Some(unsafe { read_text(message) });
});
callback!(set_cut(host, cut: *const c_char) {
    // SAFETY: the ABI asks for a terminated string.
    lock(&host.hints).cut = Some(unsafe { read_text(cut) });
});
callback!(set_stops(host, stops: *const u64, count: u64) {
    // SAFETY: the ABI asks for an array of `count` numbers.
    lock(&host.hints).stops = unsafe { read_array(stops, count as usize) }.to_vec();
});
