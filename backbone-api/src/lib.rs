//! Write a netspine backbone: implement [`Backbone`] and call [`export!`].
//!
//! A backbone gives every edge a score. The host ranks the edges and cuts the ranking, so a
//! plugin never decides how many edges to keep; it only suggests a default [`Cut`].
//!
//! ```
//! use backbone_api::{Backbone, Cut, Graph, Info, Result, Run};
//!
//! struct Hubs;
//!
//! impl Backbone for Hubs {
//!     fn info(&self) -> Info {
//!         Info::new("hubs", "Ties between well-connected nodes").with_cut(Cut::Fraction(0.3))
//!     }
//!
//!     fn score(&self, graph: &Graph, _run: &Run) -> Result<Vec<f64>> {
//!         let smaller_degree = |&[u, v]: &[u32; 2]| graph.degree(u).min(graph.degree(v)) as f64;
//!         Ok(graph.edges().iter().map(smaller_degree).collect())
//!     }
//! }
//!
//! backbone_api::export!(Hubs);
//!
//! let path = Graph::new(4, vec![[0, 1], [1, 2], [2, 3]], None)?;
//! assert_eq!(Hubs.score(&path, &Run::of(&Hubs))?, [1.0, 2.0, 1.0]);
//! # Ok::<(), backbone_api::Error>(())
//! ```

// Public only for the macro and the host. Its tables grow, so as Rust source it promises nothing.
#[doc(hidden)]
pub mod abi;
mod attribute;
pub mod csr;
mod cut;
mod data;
mod digraph;
mod error;
mod graph;
mod info;
mod memberships;
mod parameter;
mod progress;
mod run;

pub use attribute::Attribute;
pub use cut::{Cut, Order};
pub use data::{Data, NetworkData};
pub use digraph::Digraph;
pub use error::{Cancelled, Error, Result};
pub use graph::Graph;
pub use info::Info;
pub use memberships::Memberships;
pub use parameter::{Kind, Parameter, Params};
pub use progress::{Monitor, Progress};
pub use run::{Hints, Run};
#[doc(hidden)]
pub use run::{SharedAnswer, SharedWork};

/// A method that ranks the edges of a network.
///
/// Methods added in later releases will have default bodies.
pub trait Backbone: Send + Sync {
    /// The name, parameters and default cut, from which help and forms are generated.
    fn info(&self) -> Info;

    /// One finite score for each edge, in the order of [`Graph::edges`].
    ///
    /// The scores may depend only on the graph, the declared [`Data`], the parameters, the seed and
    /// the source budget. Long loops should call [`Progress::report`] and
    /// pass on its error, which is how a run is cancelled.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>>;

    /// One finite score for each arc of a directed network, in the order of [`Digraph::arcs`].
    ///
    /// The host calls it only for a backbone that is [`Info::accepting_arcs`]. Any other scores the
    /// merged undirected network, and both arcs of a pair share that score.
    fn score_arcs(&self, _digraph: &Digraph, _run: &Run) -> Result<Vec<f64>> {
        Err(Error::new("it declares that it accepts arcs, but does not implement score_arcs"))
    }
}

/// Makes one or more backbones loadable from this crate's shared library. Call it once.
///
/// It also defines `pub fn backbones()`, for linking the same backbones into a program.
#[macro_export]
macro_rules! export {
    ($($backbone:expr),+ $(,)?) => {
        /// The backbones that this crate offers.
        pub fn backbones() -> ::std::vec::Vec<::std::boxed::Box<dyn $crate::Backbone>> {
            ::std::vec![$(::std::boxed::Box::new($backbone)),+]
        }

        const _: () = {
            // The crate's name keeps the symbol unique when several plugins share one program.
            #[unsafe(export_name = concat!("netspine_plugin_", env!("CARGO_CRATE_NAME")))]
            extern "C" fn entry() -> *const $crate::abi::Plugin {
                $crate::abi::leak_table(backbones)
            }
        };
    };
}
