//! Flags whose value is the name of a table or a figure.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use netspine_engine::Error;
use std::str::FromStr;

/// Parses one of the `values`. The one called `ties`, as in JSON, may be called `edges` too.
pub fn one_of<T>(
    values: impl IntoIterator<Item = PossibleValue>,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = Error> + Clone + Send + Sync + 'static,
{
    let with_alias = |value: PossibleValue| match value.get_name() {
        "ties" => value.alias("edges"),
        _ => value,
    };
    PossibleValuesParser::new(values.into_iter().map(with_alias))
        .try_map(|name| if name == "edges" { "ties".parse() } else { name.parse() })
}
