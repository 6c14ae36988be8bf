//! Results for papers, colleagues and scripts: figures, a self-contained HTML report, and JSON.

mod advice;
mod confidence;
mod construction;
mod drawing;
mod figure;
mod font;
mod html;
pub mod json;
mod map;
mod markup;
mod methods;
mod page;
mod palette;
mod print;
mod track;

#[doc(hidden)]
pub use advice::advice_paragraph;
#[doc(hidden)]
pub use confidence::{confidence_json, confidence_paragraph};
pub use drawing::drawing_svg;
#[doc(hidden)]
pub use drawing::{Image, Screen, requested_image, screen_pixels};
#[doc(hidden)]
pub use figure::figure_for_print;
pub use figure::figure_svg;
#[doc(hidden)]
pub use page::{ReportRequest, requested_report};
pub use page::{report_html, report_with_advice};
#[doc(hidden)]
pub use palette::group_ink;
#[doc(hidden)]
pub use print::{ImageFormat, image_file};
pub use print::{Png, png};
#[doc(hidden)]
pub use track::{TrackFigure, TrackPicture, track_json, track_paragraph, track_svg};
