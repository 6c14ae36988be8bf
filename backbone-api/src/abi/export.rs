//! The plugin's side of the boundary: safe backbones presented as C tables.

use super::tables::{c_text, order_code};
use super::{self as abi, Request, data::read_data, read_array, read_table};
use crate::{Backbone, Data, Digraph, Error, Graph, Kind, Monitor, Parameter, Params, Result, Run};
use std::ffi::{c_char, c_void};
use std::io::Write;
use std::mem::offset_of;
use std::panic::{AssertUnwindSafe, catch_unwind};

struct Exported {
    backbone: Box<dyn Backbone>,
    defaults: Params,
}

/// Builds a plugin's table, which is never freed because the host may use it until it exits.
pub fn leak_table(backbones: fn() -> Vec<Box<dyn Backbone>>) -> *const abi::Plugin {
    catch_unwind(|| {
        let tables: Vec<_> = backbones().into_iter().map(leak_backbone).collect();
        leak(abi::Plugin {
            abi_version: abi::VERSION,
            size: size_of::<abi::Plugin>() as u32,
            backbone_count: tables.len() as u64,
            backbones: tables.leak().as_ptr(),
        })
    })
    .unwrap_or(std::ptr::null())
}

/// Runs a backbone's code, and turns a panic into an error that quotes it.
pub fn catch_panic<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied());
        Err(Error::new(format!("panicked: {}", message.unwrap_or("no message"))))
    })
}

fn leak_backbone(backbone: Box<dyn Backbone>) -> *const abi::Backbone {
    let info = backbone.info();
    let parameters: Vec<_> = info.parameters.iter().map(leak_parameter).collect();
    leak(abi::Backbone {
        size: size_of::<abi::Backbone>() as u32,
        flags: (u32::from(info.needs_weights) * abi::FLAG_NEEDS_WEIGHTS)
            | (u32::from(info.ignores_seed) * abi::FLAG_IGNORES_SEED)
            | (u32::from(info.needs_whole_weights) * abi::FLAG_NEEDS_WHOLE_WEIGHTS)
            | (u32::from(info.needs_arcs) * abi::FLAG_NEEDS_ARCS)
            | (u32::from(!info.needs.is_empty()) * abi::FLAG_NEEDS_DATA),
        name: leak_text(&info.name),
        summary: leak_text(&info.summary),
        citation: leak_text(&info.citation),
        cut: leak_text(&info.cut.to_string()),
        order: order_code(info.order),
        parameter_count: parameters.len() as u32,
        parameters: parameters.leak().as_ptr(),
        state: leak(Exported { backbone, defaults: Params::new(&info.parameters) }).cast(),
        score: Some(score::<false>),
        score_arcs: info.accepts_arcs.then_some(score::<true>),
        score_meaning: leak_text(&info.score_meaning),
        cut_rule: info.cut_rule.as_deref().map_or(std::ptr::null(), leak_text),
        reads: leak_list(&info.reads),
        needs: leak_list(&info.needs),
    })
}

fn leak_list(data: &[Data]) -> *const *const c_char {
    let texts = data.iter().map(|data| leak_text(&data.to_string()));
    texts.chain([std::ptr::null()]).collect::<Vec<_>>().leak().as_ptr()
}

fn leak_parameter(parameter: &Parameter) -> *const abi::Parameter {
    let (kind, minimum, maximum, choices) = match &parameter.kind {
        Kind::Float(range) => (abi::KIND_FLOAT, *range.start(), *range.end(), String::new()),
        Kind::Integer(range) => {
            (abi::KIND_INTEGER, *range.start() as f64, *range.end() as f64, String::new())
        }
        Kind::Flag => (abi::KIND_FLAG, 0.0, 1.0, String::new()),
        Kind::Choice(choices) => (abi::KIND_CHOICE, 0.0, 0.0, choices.join(",")),
    };
    leak(abi::Parameter {
        size: size_of::<abi::Parameter>() as u32,
        kind,
        name: leak_text(&parameter.name),
        help: leak_text(&parameter.help),
        default_value: parameter.default,
        minimum,
        maximum,
        choices: leak_text(&choices),
    })
}

fn leak<T>(value: T) -> *const T {
    Box::into_raw(Box::new(value))
}

fn leak_text(text: &str) -> *const c_char {
    c_text(text).into_raw()
}

/// A request whose pointers and callbacks are valid, as they are during `score`.
struct Host<'a>(&'a Request);

// SAFETY: the ABI lets any thread use the request until `score` returns.
unsafe impl Sync for Host<'_> {}

impl Monitor for Host<'_> {
    fn is_cancelled(&self) -> bool {
        // SAFETY: the callback is valid, and gets the host's own pointer.
        unsafe { (self.0.is_cancelled)(self.0.host) != 0 }
    }

    fn advance(&self, fraction: f64) {
        // SAFETY: as above.
        unsafe { (self.0.advance)(self.0.host, fraction) }
    }

    fn log(&self, line: &str) {
        // SAFETY: as above, and the string outlives the call.
        unsafe { (self.0.log)(self.0.host, c_text(line).as_ptr()) }
    }
}

type Constructor<G> = fn(usize, Vec<[u32; 2]>, Option<Vec<f64>>) -> Result<G>;

impl Host<'_> {
    /// The graph or the digraph, as `new` makes it.
    fn graph<G>(&self, new: Constructor<G>) -> Result<G> {
        let (request, edge_count) = (self.0, self.0.edge_count as usize);
        // SAFETY: the host lends two ends for each edge and, unless null, a weight.
        let (edges, weights) = unsafe {
            (read_array(request.edges.cast(), edge_count), read_array(request.weights, edge_count))
        };
        let weights = (!request.weights.is_null()).then(|| weights.to_vec());
        new(request.node_count as usize, edges.to_vec(), weights)
    }

    fn run(&self, mut params: Params) -> Result<Run<'_>> {
        // SAFETY: the host lends one value for each declared parameter.
        let values = unsafe { read_array(self.0.values, params.values.len()) };
        for ((_, slot), &value) in params.values.iter_mut().zip(values) {
            *slot = value;
        }
        // SAFETY: the request is the host's.
        let data = unsafe { read_data(self.0) }?;
        Ok(Run::new(params)
            .with_data(data)
            .with_seed(self.0.seed)
            .with_source_budget(Some(self.0.source_budget as usize).filter(|&budget| budget > 0))
            .with_memory_budget(self.0.memory_budget as usize)
            .with_monitor(self))
    }

    fn forward_hints(&self, run: &Run) {
        let (request, hints) = (self.0, run.hints());
        let stops: Vec<u64> = hints.stops.iter().map(|&stop| stop as u64).collect();
        // SAFETY: the callbacks are valid, and copy their arguments before they return.
        unsafe {
            (request.set_stops)(request.host, stops.as_ptr(), stops.len() as u64);
            if let Some(order) = hints.order {
                (request.set_order)(request.host, order_code(order));
            }
            if let Some(cut) = hints.cut {
                (request.set_cut)(request.host, c_text(&cut.to_string()).as_ptr());
            }
            if let Some(std_error) = hints.std_error {
                (request.set_std_error)(request.host, std_error);
            }
        }
    }
}

/// Says why a request cannot be used: through its `fail`, or on stderr if it ends before that.
///
/// # Safety
/// `request` is null, or points to as many valid bytes of a request as its size says.
unsafe fn refuse(request: *const Request, fault: &str) {
    let message = format!("the host's {fault}; run the plugin with a released netspine");
    let fail_end = offset_of!(Request, fail) + size_of::<usize>();
    // SAFETY: the size comes first, and `host` and `fail` are read only if it covers them.
    unsafe {
        if !request.is_null() && (*request).size as usize >= fail_end {
            ((*request).fail)((*request).host, c_text(&message).as_ptr());
        } else {
            _ = writeln!(std::io::stderr(), "{message}");
        }
    }
}

unsafe extern "C" fn score<const ON_ARCS: bool>(
    state: *const c_void,
    request: *const Request,
    out: *mut f64,
) -> i32 {
    // SAFETY: the host lends a request of its own release.
    let request = match unsafe { read_table(request) } {
        Ok(request) => request,
        Err(fault) => {
            // SAFETY: as above.
            unsafe { refuse(request, &fault) };
            return abi::STATUS_FAILED;
        }
    };
    // SAFETY: `state` is the pointer that was leaked with this function.
    let exported = unsafe { &*state.cast::<Exported>() };
    let host = Host(&request);
    let outcome = catch_panic(|| {
        let run = host.run(exported.defaults.clone())?;
        let scores = if ON_ARCS {
            exported.backbone.score_arcs(&host.graph(Digraph::new)?, &run)?
        } else {
            exported.backbone.score(&host.graph(Graph::new)?, &run)?
        };
        let given = scores.len();
        let wanted = request.edge_count as usize;
        if given != wanted {
            return Err(Error::new(format!("gave {given} scores for {wanted} edges")));
        }
        host.forward_hints(&run);
        Ok(scores)
    });
    match outcome {
        Ok(scores) => {
            // SAFETY: the host's buffer holds one score for each edge, as many as checked above.
            unsafe { out.copy_from_nonoverlapping(scores.as_ptr(), scores.len()) };
            abi::STATUS_OK
        }
        Err(Error::Cancelled) => abi::STATUS_CANCELLED,
        Err(Error::Failed(message)) => {
            // SAFETY: the callback is valid, and the string outlives the call.
            unsafe { (request.fail)(request.host, c_text(&message).as_ptr()) };
            abi::STATUS_FAILED
        }
    }
}
