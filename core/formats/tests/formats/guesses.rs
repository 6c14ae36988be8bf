//! Which columns are taken for the ends of ties, and when a table is refused instead.

use crate::{edges, options, outline, reading_with};
use netspine_formats::{ColumnKind, ErrorKind, File, Missing, ReadOptions, Reading, inspect, read};
use netspine_messages::Code;

const CONTACTS: &str = include_str!("../cases/contacts-time-first.dat");
const COMMUTING: &str = include_str!("../cases/od-code-name.csv");
const CROPS: &str = include_str!("../cases/fao-long.csv");
const TRADE: &str = include_str!("../cases/comtrade-world.csv");
const PRICES: &str = include_str!("../cases/prices.csv");

fn reading(file: &str) -> Reading {
    reading_with(file, &ReadOptions::default())
}

/// The first remedy of each message with a code.
fn remedies(reading: &Reading, code: Code) -> Vec<String> {
    let found = reading.diagnostics.iter().filter(|one| one.code() == code);
    found.map(|one| one.remedies()[0].arguments().join(" ")).collect()
}

fn is_guessed(file: &str) -> bool {
    reading(file).diagnostics.iter().any(|one| one.code() == Code::Guessed)
}

#[track_caller]
fn offered(file: &str) -> Vec<String> {
    let error = read(file.as_bytes(), "table.csv", &ReadOptions::default()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Ambiguous, "{error}");
    error.diagnostic().remedies().iter().map(|remedy| remedy.arguments().join(" ")).collect()
}

#[test]
fn one_clear_pair_of_columns_is_taken_and_named() {
    assert_eq!(edges(CONTACTS), "1157~1232:1 1157~1191:2 1191~1232:1");
    assert_eq!(edges(COMMUTING), "Alby~Brin:65 Alby~Cole:4 Cole~Brin:9");
    assert_eq!(edges(CROPS), "Aland~Borea:510 Borea~Corin:7 Corin~Aland:3");
    for file in [CONTACTS, COMMUTING, CROPS, TRADE] {
        assert!(is_guessed(file), "{file}");
    }
    assert!(reading(CONTACTS).warnings.is_empty());
}

#[test]
fn the_names_of_the_ends_decide_their_direction_even_without_common_values() {
    let file = "year,partner,reporter,tonnes\n2020,Borea,Aland,3\n2020,Corin,Aland,4\n";
    let network = reading_with(
        file.replace("year,", "year,code,").replace("2020,", "2020,7,"),
        &options(|o| o.directed = true),
    )
    .network;
    assert_eq!(outline(&network), "Aland~Borea:3 Aland~Corin:4");
}

#[test]
fn the_size_of_an_end_is_no_weight() {
    let file = "i,namei,wi,j,namej,wj,fij\n1,A,90,2,B,50,7\n1,A,90,3,C,20,2\n2,B,50,1,A,90,4\n\
                2,B,50,3,C,20,1\n3,C,20,1,A,90,5\n3,C,20,2,B,50,3\n";
    assert_eq!(edges(file), "A~B:11 A~C:7 B~C:4");
}

#[test]
fn a_named_pair_stands_even_if_another_has_more_values() {
    let row = |[reporter, second]: [&str; 2]| format!("H5,2020,{reporter},World,{second},7\n");
    let rows = [["Aland", "Borea"], ["Borea", "Corin"], ["Corin", "Aland"]].map(row).concat();
    let file = format!("Class,Year,Reporter,Partner,2nd Partner,Value\n{rows}");
    assert_eq!(edges(&file), "Aland~World:7 Borea~World:7 Corin~World:7");
}

#[test]
fn trips_without_an_end_can_be_left_out() {
    let file = "from,to\na,b\n,b\nb,c\nd,\n";
    assert!(
        read(file.as_bytes(), "trips.csv", &ReadOptions::default())
            .unwrap_err()
            .to_string()
            .contains("--missing skip")
    );
    let skipping = reading_with(file, &options(|o| o.missing = Some(Missing::Skip)));
    assert_eq!(skipping.network.names, ["a", "b", "c"]);
    assert!(skipping.notices[1].contains("skipped 2 rows without one of its nodes"));
}

#[test]
fn plain_lists_open_as_they_are() {
    let ratings: String = (0..60)
        .map(|row| format!("{} {} {}\n", 100 + row / 4, 1 + row % 4, 1 + row * row % 5))
        .collect();
    let lists = [
        "a b 1\nc d 2\ne f 1\n",
        "hub,a,1\nhub,b,2\nhub,c,3\n",
        "1 2 3 1600000000\n2 3 1 1600000001\n3 1 2 1600000002\n",
        "student,club,home,away\nAda,chess,Alby,Brin\nAda,choir,Alby,Cole\nBo,chess,Brin,Brin\nCy,choir,Cole,Cole\n",
        &ratings,
    ];
    for list in lists {
        assert!(!is_guessed(list), "{list}");
    }
}

#[test]
fn an_unclear_table_is_refused_with_its_readings() {
    let returns = "--link columns --similarity pearson --negative shift --transform log-returns";
    assert_eq!(offered(PRICES)[0], returns);

    let quote = |row: usize| {
        format!(
            "2020-01-{:02},{}.5,{}.5,{}\n",
            1 + row / 3,
            10 + row % 7,
            10 + row % 5,
            ["AAA", "BBB", "CCC"][row % 3]
        )
    };
    let quotes = format!("date,open,close,ticker\n{}", (0..30).map(quote).collect::<String>());
    assert!(
        offered(&quotes)[0]
            .starts_with("--link columns --source date --target ticker --weight close")
    );

    let month = |row: usize| {
        format!("{},{},{}\n", 2000 + row / 3, ["May", "June", "July"][row % 3], 100 + row)
    };
    let counts = format!("year,month,passengers\n{}", (0..30).map(month).collect::<String>());
    assert!(offered(&counts)[0].contains("--weight passengers"));

    let answer =
        |row: usize| format!("{},{},{},{}\n", 1 + row % 3, 1 + row % 2, 1 + row % 5, 1 + row % 4);
    let answers = format!("q1,q2,q3,q4\n{}", (0..40).map(answer).collect::<String>());
    assert_eq!(offered(&answers)[0], "--link columns --similarity pearson --negative shift");
}

#[test]
fn the_first_two_of_many_numbered_columns_are_no_pair() {
    let row = |row: usize| {
        format!("2020-01-{:02},{},{},{}\n", 1 + row, 1 + row % 3, 1 + row % 4, 1 + row % 5)
    };
    let file = format!("day,q1,q2,q3\n{}", (0..30).map(row).collect::<String>());
    assert!(offered(&file)[0].starts_with("--link columns"));
}

#[test]
fn notes_above_a_download_and_a_mark_after_each_line_are_passed_over() {
    let notes = "Transfers, all countries;\n".repeat(12);
    let row = |row: usize| {
        format!(
            "{row},{},{},x,y,z,w,{};\n",
            ["Aland", "Borea"][row % 2],
            ["Borea", "Corin"][row % 2],
            row % 3
        )
    };
    let file = format!(
        "{notes}ID,Supplier,Recipient,A,B,C,D,Status;\n{}",
        (0..90).map(row).collect::<String>()
    );
    assert_eq!(edges(&file), "Aland~Borea Borea~Corin");
}

#[test]
fn rows_that_should_not_be_added_up_get_a_filter() {
    assert_eq!(
        remedies(&reading(CROPS), Code::MixedRows),
        ["--where Unit=t", "--where Element=Export Quantity"]
    );
    assert_eq!(remedies(&reading(TRADE), Code::MixedRows), ["--where flowDesc=Export"]);
    assert_eq!(remedies(&reading(TRADE), Code::TotalNode), ["--where name!=W00"]);
    let years = reading("source,target,year,weight\na,b,2012,1\na,b,2013,2\n");
    assert_eq!(remedies(&years, Code::PooledYears), ["--where year=2013"]);
    let orders =
        "source,target,order date,delivery year,weight\na,b,2012,2020,1\na,b,2013,2020,2\n";
    assert_eq!(reading(orders).warnings, [""; 0]);
    // Here "world" is a word like any other, and no pair is listed in two years.
    let words =
        "source,target,year,weight\nworld,peace,2012,1\npeace,war,2013,5\nwar,world,2014,2\n";
    assert_eq!(reading(words).warnings, [""; 0]);
}

#[test]
fn an_inspection_has_the_kind_and_the_counts_of_each_column() {
    use ColumnKind::{Code, Constant, Name, Number, Text, Time};
    let columns = |file: &str| {
        inspect(File::new(file.as_bytes(), "table"), &ReadOptions::default(), &|| false)
            .unwrap()
            .columns
    };
    let kinds = |file: &str| columns(file).iter().map(|column| column.kind).collect::<Vec<_>>();
    assert_eq!(kinds(CONTACTS), [Time, Code, Code, Constant, Text]);
    assert_eq!(kinds(PRICES), [Time, Number, Number, Number]);
    assert_eq!(kinds(COMMUTING)[1], Name);
    let gappy = &columns("source,target,weight\na,b,NA\na,c,2\nb,c,2\nc,d,\n")[2];
    assert_eq!((gappy.distinct, gappy.missing), (1, 2));
}
