//! The keywords of the R package, and their help page.

use super::check_file;
use super::keywords::{Function, Keyword, Value, functions, names_of};

/// The package has no workbench, which needs R's terminal.
const LEFT_OUT: [&str; 1] = ["explore"];

const PREAMBLE: &str = r#"% Generated from the declarations of the flags, by app/src/reference/r.rs.
\name{keywords}
\alias{keywords}
\title{The keywords of every function}
\description{
Each flag of the \command{netspine} command is a keyword. For example, \code{--min-count 5} is
\code{min_count = 5}, and \code{--lcc} is \code{lcc = TRUE}. A vector repeats a flag, as in
\code{where = c("year>=2020", "degree>=2")}.
}
"#;

#[test]
fn the_help_of_r_lists_every_flag() {
    let mut functions = functions();
    functions.retain(|function| !LEFT_OUT.contains(&function.name));
    let mut keywords: Vec<&Keyword> = Vec::new();
    for keyword in functions.iter().flat_map(|function| &function.keywords) {
        if !keywords.contains(&keyword) {
            keywords.push(keyword);
        }
    }
    let mut topics: Vec<&str> = Vec::new();
    for keyword in &keywords {
        if !topics.contains(&keyword.topic.as_str()) {
            topics.push(&keyword.topic);
        }
    }

    let mut page = PREAMBLE.to_owned();
    for topic in topics {
        let title = if topic.is_empty() { "Of single functions" } else { topic };
        page += &format!("\\section{{{title}}}{{\n\\describe{{\n");
        for keyword in keywords.iter().filter(|keyword| keyword.topic == topic) {
            page += &item(keyword, &functions);
        }
        page += "}\n}\n";
    }
    check_file("app/r/man/keywords.Rd", &page);
}

#[test]
fn r_knows_which_keywords_take_vectors() {
    let functions = functions();
    let vector = |name: &str, members: Vec<&str>| {
        let options = textwrap::Options::new(100).initial_indent("  ").subsequent_indent("  ");
        let members = textwrap::fill(&format!(r#""{}""#, members.join(r#"", ""#)), options);
        format!("\n{name} <- c(\n{members}\n)\n")
    };
    let mut source =
        "# Generated from the declarations of the flags, by app/src/reference/r.rs.\n".to_owned();
    source += &vector("repeated_keywords", names_of(&functions, |it| it.is_repeated));
    source += &vector("switch_keywords", names_of(&functions, |it| it.value == Value::Truth));
    check_file("app/r/R/keywords.R", &source);
}

fn item(keyword: &Keyword, functions: &[Function]) -> String {
    let mut sentences = vec![keyword.help.replace('%', "\\%").replace('`', "'")];
    match &keyword.value {
        Value::Truth => sentences.push("\\code{TRUE} or \\code{FALSE}.".to_owned()),
        Value::OneOf(words) => {
            let quoted: Vec<_> = words.iter().map(|word| format!("\\code{{{word:?}}}")).collect();
            sentences.push(format!("One of {}.", quoted.join(", ")));
        }
        Value::Table => sentences.push("It may be a data frame or a named vector.".to_owned()),
        Value::Naming => sentences.push("It may be a named vector.".to_owned()),
        _ if keyword.is_repeated => sentences.push("It may be a vector.".to_owned()),
        _ => {}
    }
    let owners = functions.iter().filter(|function| function.keywords.contains(keyword));
    let owners: Vec<_> = owners.map(|function| format!("\\code{{{}}}", function.name)).collect();
    if owners.len() < functions.len() {
        sentences.push(format!("For {}.", owners.join(", ")));
    }
    format!("\\item{{\\code{{{}}}}}{{{}}}\n", keyword.name, sentences.join(" "))
}
