//! `--message-format json`, and that the remedies in it work.

use netspine_tests::{Outcome, Sandbox, root};
use serde_json::{Value, json};

/// The exit status and the messages of a command. Every line of stderr must be one.
fn messages(sandbox: &Sandbox, arguments: &[&str]) -> (i32, Vec<Value>) {
    let output = sandbox.command("").args(arguments).arg("--message-format=json").output();
    let outcome = Outcome::from(output.unwrap());
    let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{outcome:#?}"));
    (outcome.code.unwrap(), outcome.stderr.lines().map(parse).collect())
}

fn words(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|word| word.as_str().unwrap()).collect()
}

#[test]
fn an_error_has_its_code_place_and_remedies_whatever_the_file_is_called() {
    let sandbox = Sandbox::default();
    let name = "no --weight file.csv";
    sandbox.write(name, "from,to,weight\na,b,2\nb,c,\n");
    let (status, found) = messages(&sandbox, &["stats", name]);
    let [error] = &found[..] else { panic!("{found:#?}") };
    assert_eq!((status, &error["level"]), (1, &json!("error")));
    assert_eq!(error["code"], "missing-weight");
    assert_eq!((&error["file"], &error["line"]), (&json!(name), &json!(3)));
    let remedies = error["remedies"].as_array().unwrap();
    let arguments: Vec<_> = remedies.iter().map(|remedy| words(&remedy["arguments"])).collect();
    assert_eq!(arguments, [&["--missing", "skip"][..], &["--unweighted"]]);
    let parts = error["parts"].as_array().unwrap();
    assert!(parts.iter().filter_map(|part| part.get("flag")).eq(["missing", "unweighted"]));
}

#[test]
fn json_says_what_the_text_says() {
    let sandbox = Sandbox::default();
    sandbox.write("names.csv", "from,to\nAnn,Bob\nann,Cy\nCy,Cy\n\x1b[2J\u{9b},Bob\n");
    for command in [
        "compare names.csv -b disparity -b lans -b salience",
        "extract sample:trade -b convex --to pajek --where weight>1",
        "advise sample:karate --to csv",
        "stats absent.csv",
        "stats names.csv --labels nothing",
    ] {
        let text = sandbox.run(command);
        let (status, found) = messages(&sandbox, &command.split(' ').collect::<Vec<_>>());
        let line = |message: &Value| {
            let parts = message["parts"].as_array().unwrap();
            let whole: String = parts.iter().map(|part| part["text"].as_str().unwrap()).collect();
            assert_eq!(message["message"], whole);
            match message["level"].as_str().unwrap() {
                "notice" => whole,
                level => format!("{level}: {whole}"),
            }
        };
        assert_eq!(Some(status), text.code);
        assert_eq!(found.iter().map(line).collect::<Vec<_>>(), Vec::from_iter(text.stderr.lines()));
    }
}

#[test]
fn a_name_cannot_control_the_terminal_through_json() {
    let sandbox = Sandbox::default();
    let name = "a\x1b[2J\u{9b}\u{202e}.csv";
    let outcome = sandbox.run(&format!("--message-format json stats {name}"));
    assert!(outcome.stderr.trim_end().chars().all(|letter| (' '..='~').contains(&letter)));
    assert_eq!(serde_json::from_str::<Value>(&outcome.stderr).unwrap()["file"], name);
}

#[test]
fn a_mistake_in_the_command_is_json_too() {
    let sandbox = Sandbox::default();
    for (arguments, code, message) in [
        ("stats sample:karate --sede 1", "unknown-flag", "--sede; did you mean --seed?"),
        ("stats sample:karate --negative keep", "usage", "--negative; choose from drop, absolute"),
        ("stats sample:karate --seed x", "usage", "invalid value 'x' for --seed: invalid digit"),
        ("stats sample:karate --seed 1 --seed 2", "usage", "--seed can be given only once"),
        ("stats", "usage", "needs '<FILE>...'"),
        ("extract sample:karate -b convx", "unknown-name", "did you mean 'convex'?"),
    ] {
        let (status, found) = messages(&sandbox, &arguments.split(' ').collect::<Vec<_>>());
        assert_eq!((status, found.len(), &found[0]["code"]), (2, 1, &json!(code)), "{found:#?}");
        assert!(found[0]["message"].as_str().unwrap().contains(message), "{found:#?}");
    }
}

/// A remedy may bring the next fault to light, but never leaves its own.
#[test]
fn every_remedy_for_the_sample_files_removes_its_message() {
    let sandbox = Sandbox::default();
    let mut applied = 0;
    for entry in root().join("core/formats/tests/cases").read_dir().unwrap() {
        let file = entry.unwrap().path();
        for given in [&[][..], &["--directed"], &["--sheet", "absent"]] {
            let start = ["convert", file.to_str().unwrap()];
            for message in messages(&sandbox, &[&start, given].concat()).1 {
                for remedy in message["remedies"].as_array().unwrap() {
                    let is_left_out = !words(&remedy["without"]).is_empty();
                    assert!(!is_left_out || words(&remedy["without"]) == given[..1], "{message}");
                    let kept = if is_left_out { &[] } else { given };
                    let command = [&start, kept, &words(&remedy["arguments"])].concat();
                    let (status, after) = messages(&sandbox, &command);
                    assert!(status != 2 && !after.contains(&message), "{command:?}: {after:#?}");
                    applied += 1;
                }
            }
        }
    }
    assert!(applied > 100, "only {applied} remedies were offered");
}

#[test]
fn a_remedy_says_what_it_does_to_this_file() {
    let sandbox = Sandbox::default();
    sandbox.write("links.csv", "from,to,year,links\na,b,2012,22\na,b,2012,23\nb,c,2012,5\n");
    let remedies = |found: &[Value]| -> Vec<Value> {
        let all = found.iter().flat_map(|message| message["remedies"].as_array().unwrap());
        all.map(|remedy| remedy["text"].clone()).collect()
    };
    let counting = "take the number of rows of each pair as its weight";
    let weighing = "take the weights from \"links\"";
    assert_eq!(remedies(&messages(&sandbox, &["convert", "links.csv"]).1), [counting, weighing]);
    // Counting the rows is no reason to forget the column.
    let counted = messages(&sandbox, &["convert", "links.csv", "--merge", "sum"]).1;
    assert_eq!(remedies(&counted), [weighing]);

    // Using these weights would only bring back the error that ignoring them avoided.
    sandbox.write("censored.csv", "from,to,weight\na,b,2\nb,c,3\nc,a,<5\n");
    let command = ["extract", "censored.csv", "-b", "disparity", "--unweighted"];
    let (status, found) = messages(&sandbox, &command);
    assert_eq!((status, remedies(&found)), (1, Vec::new()));
}

#[test]
fn a_misspelt_subcommand_is_not_taken_for_a_file() {
    Sandbox::default().refuses("extrct sample:karate", 2, "did you mean 'extract'?");
}
