//! Results for papers, colleagues and scripts: SVG figures, a self-contained HTML report, and JSON.

mod advice;
mod drawing;
mod figure;
mod html;
pub mod json;
mod markup;
mod methods;
mod page;
mod palette;

pub use drawing::drawing_svg;
pub use figure::figure_svg;
pub use page::{report_html, report_with_advice};
