//! The attributes of an edge that was merged from several rows.

use crate::*;
use netspine_formats::{Merge, Negative};

const YEARS: &str =
    "source,target,weight,year,mode\na,b,1,2012,rail\nb,c,2,2012,road\na,b,4,2013,rail\n";

#[test]
fn an_edge_has_only_the_values_that_all_its_rows_share() {
    let merged = network(YEARS);
    assert_eq!(values(merged.edge_attribute("year"), 2), "-|2012");
    assert_eq!(values(merged.edge_attribute("mode"), 2), "rail|road");
    assert_mentions(&notices(YEARS), &["lose \"year\"", "--where"]);

    let later = merged.with_rows(&[false, true, true]);
    assert_eq!(outline(&later), "a~b:4 b~c:2");
    assert_eq!(values(later.edge_attribute("year"), 2), "2013|2012");
    assert_eq!(merged.with_rows(&[true; 3]), merged);
}

#[test]
fn the_first_row_speaks_for_an_edge_only_if_it_gives_the_weight_too() {
    let first = reading_with(YEARS, &options(|o| o.merge = Some(Merge::First))).network;
    assert_eq!(outline(&first), "a~b:1 b~c:2");
    assert_eq!(values(first.edge_attribute("year"), 2), "2012|2012");
}

#[test]
fn signed_weights_are_merged_as_the_weights_are() {
    let table = "source,target,weight\na,b,-1\na,b,-3\nb,c,2\nb,c,-0.5\n";
    let read = |rule| {
        let change = |o: &mut ReadOptions| (o.merge, o.negative) = (rule, Some(Negative::Absolute));
        reading_with(table, &options(change))
    };
    assert_eq!(values(read(None).network.edge_attribute("signed_weight"), 2), "-4.0|1.5");
    let largest = read(Some(Merge::Max));
    assert_eq!(outline(&largest.network), "a~b:3 b~c:2");
    assert_eq!(values(largest.network.edge_attribute("signed_weight"), 2), "-3.0|2.0");
    assert_mentions(&largest.warnings[0], &["positive and negative", "1 pair"]);
}

#[test]
fn a_second_header_with_units_is_no_edge() {
    let table = "source,target,weight\nMoved out,Moved in,Migrants (persons)\nA,B,2\nB,C,3\n";
    assert_eq!(network(table).names, ["A", "B", "C"]);
    assert_mentions(&notices(table), &["skipped 1 row of totals or units"]);
    for first in ["New York,San Jose,12 (est.)", "A,B,withheld (2)", "A,B,\"[1, 2]\""] {
        let table = format!("source,target,weight\n{first}\nB,C,3\n");
        let refusal = netspine_formats::read(table.as_bytes(), "a.csv", &Default::default());
        assert_mentions(&refusal.unwrap_err().to_string(), &["line 2", "not a number"]);
    }
}
