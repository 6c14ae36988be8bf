//! The commands in the docs run as written.

use crate::code_blocks;
use netspine_tests::{Sandbox, built, root};
use std::process::Command;

/// The tutorial's commands need a compiler, and `authoring` runs them.
const PAGES: [&str; 15] = [
    "docs/figures.md",
    "docs/confidence.md",
    "docs/slices.md",
    "docs/records.md",
    "docs/literature.md",
    "docs/messages.md",
    "docs/kinds.md",
    "docs/exploring.md",
    "README.md",
    "docs/advice.md",
    "docs/cli.md",
    "docs/tour.md",
    "docs/backbones.md",
    "docs/formats.md",
    "docs/methods.md",
];

#[test]
fn every_netspine_command_in_the_docs_runs() {
    let subcommands = Sandbox::default().stdout("--help");
    let is_subcommand =
        |word: &str| subcommands.lines().any(|line| line.starts_with(&format!("  {word} ")));
    let mut count = 0;
    for page in PAGES {
        let sandbox = Sandbox::default();
        for line in code_blocks(page, "sh")
            .iter()
            .flat_map(|block| block.lines())
            .filter(|line| !["cargo", "pip", "python"].iter().any(|tool| line.starts_with(tool)))
        {
            count += 1;
            let words = shlex::split(line).unwrap_or_else(|| panic!("{page}: {line}"));
            if words.first().is_some_and(|program| program == "netspine")
                && !words.get(1).is_some_and(|word| is_subcommand(word))
            {
                assert_eq!(
                    sandbox
                        .workbench(&words[1..].join(" "))
                        .expect("netspine")
                        .press("\x03")
                        .finish(),
                    0,
                    "{page}: {line}"
                );
                continue;
            }
            let path = format!("{}:{}", built().display(), std::env::var("PATH").unwrap());
            let output = Command::new("sh")
                .args(["-c", line])
                .envs(sandbox.environment())
                .env("PATH", path)
                .current_dir(sandbox.path(""))
                .output()
                .unwrap();
            assert!(
                output.status.success(),
                "{page}: {line}\n{}",
                String::from_utf8_lossy(&output.stderr)
            );
        }
    }
    assert!(count > 20);
}

#[test]
fn every_link_between_pages_leads_somewhere() {
    let pages = std::fs::read_dir(root().join("docs")).unwrap().flatten().map(|entry| entry.path());
    for page in pages
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain(["README.md", "CONTRIBUTING.md"].map(|name| root().join(name)))
    {
        let text = std::fs::read_to_string(&page).unwrap();
        for target in text
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
            .filter(|target| !target.contains("://"))
        {
            assert!(page.with_file_name(target).exists(), "{}: {target}", page.display());
        }
    }
}

#[test]
fn the_docs_name_every_format_by_its_name_or_its_extension() {
    let page = |name: &str| std::fs::read_to_string(netspine_tests::root().join(name)).unwrap();
    let text = page("docs/formats.md") + &page("docs/literature.md");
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
