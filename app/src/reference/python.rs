//! The typed keywords of the Python module.

use super::check_file;
use super::keywords::{Function, Keyword, Value, functions, names_of};

const LINE_WIDTH: usize = 100;

const PREAMBLE: &str = r#""""The keywords of each function.

This file is generated from the declarations of the flags, by `app/src/reference/python.rs`.
"""

from collections.abc import Hashable, Mapping, Sequence
from os import PathLike
from typing import Any, Literal, TypedDict

# fmt: off
"#;

#[test]
fn python_has_a_keyword_for_every_flag() {
    let functions = functions();
    let shared = shared_topics(&functions);
    let mut source = PREAMBLE.to_owned();
    let repeated = names_of(&functions, |keyword| keyword.is_repeated);
    source += &set("The keywords that take a list.", "REPEATED", &repeated);
    let switches = names_of(&functions, |keyword| keyword.value == Value::Truth);
    source += &set("The keywords that take True or False.", "SWITCHES", &switches);
    for topic in &shared {
        source += &class(&topic[0].topic, "TypedDict", topic);
    }
    for Function { name, keywords } in &functions {
        let inherited: Vec<_> =
            shared.iter().filter(|topic| topic.iter().all(|it| keywords.contains(it))).collect();
        let mut own = keywords.clone();
        own.retain(|keyword| !inherited.iter().any(|topic| topic.contains(keyword)));
        let bases: Vec<&str> = inherited.iter().map(|topic| topic[0].topic.as_str()).collect();
        let name = format!("{}{}Keywords", name[..1].to_uppercase(), &name[1..]);
        source += &class(&name, &bases.join(", "), &own);
    }
    check_file("app/python/netspine/_keywords.py", &source);
}

/// For each topic, the keywords that all functions with that topic have, if those are several.
fn shared_topics(functions: &[Function]) -> Vec<Vec<Keyword>> {
    let mut topics: Vec<Vec<Keyword>> = Vec::new();
    for keyword in functions.iter().flat_map(|function| &function.keywords) {
        let has_topic = |it: &&Function| it.keywords.iter().any(|it| it.topic == keyword.topic);
        let owners: Vec<&Function> = functions.iter().filter(has_topic).collect();
        let is_shared = owners.len() > 1 && owners.iter().all(|it| it.keywords.contains(keyword));
        match topics.iter_mut().find(|topic| topic[0].topic == keyword.topic) {
            _ if !is_shared => {}
            Some(topic) if topic.contains(keyword) => {}
            Some(topic) => topic.push(keyword.clone()),
            None => topics.push(vec![keyword.clone()]),
        }
    }
    topics
}

fn set(meaning: &str, name: &str, members: &[&str]) -> String {
    let members = indented(&format!(r#""{}","#, members.join(r#"", ""#)), 1);
    format!("\n#: {meaning}\n{name} = {{\n{members}\n}}\n")
}

fn class(name: &str, bases: &str, keywords: &[Keyword]) -> String {
    let mut source = format!("\n\nclass {name}({bases}, total=False):\n");
    if source.len() > LINE_WIDTH {
        source =
            format!("\n\nclass {name}(\n{}\n):\n", indented(&format!("{bases}, total=False"), 1));
    }
    for keyword in keywords {
        let (name, annotation) = (&keyword.name, annotation(keyword));
        let mut field = format!("    {name}: {annotation}\n");
        if field.len() > LINE_WIDTH {
            field = format!("    {name}: (\n{}\n    )\n", indented(&annotation, 2));
        }
        source += &field;
        source += &indented(&format!(r#""""{}""""#, keyword.help), 1);
        source += "\n";
    }
    if keywords.is_empty() {
        source += "    pass\n";
    }
    source
}

fn indented(text: &str, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let options = textwrap::Options::new(LINE_WIDTH)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(text, options.initial_indent(&indent).subsequent_indent(&indent))
}

fn annotation(keyword: &Keyword) -> String {
    let one = match &keyword.value {
        Value::Truth => "bool".to_owned(),
        Value::Integer => "int".to_owned(),
        Value::Number => "float".to_owned(),
        Value::Path => "str | PathLike[str]".to_owned(),
        Value::Text => "str".to_owned(),
        Value::Amount => "str | float".to_owned(),
        Value::OneOf(words) => format!("Literal{words:?}"),
        Value::Column | Value::Node => "Hashable".to_owned(),
        Value::Table => return "Any".to_owned(),
        Value::Naming => return "Mapping[Any, str] | str | Sequence[str] | None".to_owned(),
    };
    match keyword.is_repeated {
        true => format!("{one} | Sequence[{one}] | None"),
        false => format!("{one} | None"),
    }
}
