//! Results for papers, colleagues and scripts: SVG figures, a self-contained HTML report, and JSON.

mod drawing;
mod figure;
pub mod json;
mod markup;
mod methods;
mod page;
mod palette;

pub use drawing::drawing_svg;
pub use figure::figure_svg;
pub use page::report_html;
