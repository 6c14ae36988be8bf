//! The commands in the docs run as written, and print what the docs show.

use netspine_tests::{Sandbox, built, root};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn pages() -> Vec<PathBuf> {
    let mut pages = Vec::new();
    for folder in ["", "docs", "docs/reference"] {
        let files = fs::read_dir(root().join(folder)).unwrap().flatten().map(|entry| entry.path());
        pages.extend(files.filter(|path| path.extension().is_some_and(|end| end == "md")));
    }
    pages
}

/// Each `sh` block, with the `text` block that follows it directly, which is its output.
fn examples(text: &str) -> Vec<(&str, Option<&str>)> {
    let parts: Vec<&str> = text.split("```").collect();
    let mut examples = Vec::new();
    for at in (1..parts.len()).step_by(2) {
        let Some(commands) = parts[at].strip_prefix("sh\n") else { continue };
        let next = parts.get(at + 2).filter(|_| parts[at + 1].trim().is_empty());
        examples.push((commands, next.and_then(|block| block.strip_prefix("text\n"))));
    }
    examples
}

/// What a line prints, with its messages first. The workbench is opened and closed.
fn run(sandbox: &Sandbox, line: &str, help: &str) -> String {
    let words = shlex::split(line).unwrap_or_else(|| panic!("{line}"));
    let is_subcommand = |word: &String| help.contains(&format!("\n  {word} "));
    if words[0] == "netspine" && !words.get(1).is_some_and(is_subcommand) {
        let status =
            sandbox.workbench(&words[1..].join(" ")).expect("netspine").press("\x03").finish();
        assert_eq!(status, 0, "{line}");
        return String::new();
    }
    let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-c", line])
        .envs(sandbox.environment())
        .env("PATH", path)
        .current_dir(sandbox.path(""))
        .output()
        .unwrap();
    let printed = String::from_utf8([output.stderr, output.stdout].concat()).unwrap();
    assert!(output.status.success(), "{line}\n{printed}");
    printed
}

/// The docs may break lines elsewhere, and `…` on a line of its own stands for what they leave out.
fn assert_shows(printed: &str, shown: &str) {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let all = words(printed);
    let mut rest = all.as_str();
    for excerpt in format!("\n{shown}").split("\n…\n").map(words) {
        rest = rest.split_once(&excerpt).unwrap_or_else(|| panic!("{excerpt}\n{printed}")).1;
    }
}

#[test]
fn every_command_in_the_docs_runs_and_prints_what_they_show() {
    let help = Sandbox::default().stdout("--help");
    let (mut commands, mut outputs) = (0, 0);
    // The commands for plugins need a compiler or NumPy, and their own tests run them.
    for page in pages().into_iter().filter(|page| !page.ends_with("plugins.md")) {
        let sandbox = Sandbox::default();
        for file in fs::read_dir(root().join("docs/examples")).unwrap().flatten() {
            fs::copy(file.path(), sandbox.path("").join(file.file_name())).unwrap();
        }
        for (lines, shown) in examples(&fs::read_to_string(&page).unwrap()) {
            let mut printed = String::new();
            for line in lines.replace("\\\n", "").lines() {
                if !["cargo", "pip", "python"].iter().any(|tool| line.starts_with(tool)) {
                    printed += &run(&sandbox, line, &help);
                    commands += 1;
                }
            }
            if let Some(shown) = shown {
                assert_shows(&printed, shown);
                outputs += 1;
            }
        }
    }
    assert!(commands > 30 && outputs > 8, "{commands} commands, {outputs} outputs");
}

fn has_heading(page: &Path, anchor: &str) -> bool {
    let as_anchor = |heading: &str| {
        let is_kept = |letter: &char| letter.is_alphanumeric() || " -".contains(*letter);
        let letters: String = heading.chars().filter(is_kept).collect();
        letters.trim().to_lowercase().replace(' ', "-")
    };
    let text = fs::read_to_string(page).unwrap();
    text.lines().any(|line| line.starts_with('#') && as_anchor(line) == anchor)
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| !link.contains("://")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let is_found = target.exists() && (anchor.is_empty() || has_heading(&target, anchor));
            assert!(is_found, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_docs_name_every_format_by_its_name_or_its_extension() {
    let page = |name: &str| std::fs::read_to_string(netspine_tests::root().join(name)).unwrap();
    let text = page("docs/reference/formats.md");
    for format in netspine_formats::Format::ALL {
        let spellings = [
            format!("`.{}`", format.extension()),
            format!("`{format}`"),
            format!("--format {format}"),
        ];
        assert!(
            spellings.iter().any(|spelling| text.contains(spelling)),
            "the docs leave out {format}"
        );
    }
}
