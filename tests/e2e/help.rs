//! The short help and the long one.

use netspine_tests::Sandbox;

/// The words of each subcommand that a help lists, such as `plugin new`.
fn commands(sandbox: &Sandbox, parent: &str) -> Vec<String> {
    let help = sandbox.stdout(&format!("{parent} --help"));
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let mut found = Vec::new();
    for line in listed.take_while(|line| !line.is_empty()).filter(|line| !line.starts_with("   ")) {
        let name = line.split_whitespace().next().unwrap();
        if name != "help" {
            let command = format!("{parent} {name}").trim().to_owned();
            found.extend(commands(sandbox, &command));
            found.push(command);
        }
    }
    found
}

#[test]
fn every_short_help_fits_one_screen() {
    let sandbox = Sandbox::default();
    let all = commands(&sandbox, "");
    assert!(all.len() > 20 && all.contains(&"plugin new".to_owned()), "{all:?}");
    for command in all.iter().map(String::as_str).chain([""]) {
        let help = sandbox.stdout(&format!("{command} -h"));
        // The prompt takes the last line.
        assert!(help.lines().count() <= 23, "{help}");
        assert!(help.lines().all(|line| line.chars().count() <= 80), "{help}");
        assert!(help.contains("  netspine "), "no example in {help}");
    }
}

#[test]
fn the_first_help_names_every_command() {
    let sandbox = Sandbox::default();
    let help = sandbox.stdout("-h");
    let words: Vec<&str> = help.split([' ', ',', '.', '\n']).collect();
    for command in commands(&sandbox, "").iter().filter(|command| !command.contains(' ')) {
        assert!(words.contains(&command.as_str()), "no {command} in {help}");
    }
}

#[test]
fn the_long_help_follows_the_steps_of_a_study() {
    let sandbox = Sandbox::default();
    let (short, long) = (sandbox.stdout("extract -h"), sandbox.stdout("extract --help"));
    let in_order = [
        "--annotate\n",
        "\nBuild: ",
        "--directed\n",
        "--largest <",
        "\nChoose: ",
        "--backbone <",
        "--threshold <",
        "\nTrust: ",
        "--seed <",
        "\nShow: ",
        "--output <",
        "--layout <",
        "--threads <",
    ];
    let place = |text: &str| long.find(text).unwrap_or_else(|| panic!("no {text} in {long}"));
    assert!(in_order.map(place).is_sorted(), "{long}");
    assert!(short.contains("--edges <") && !short.contains("--threshold <"), "{short}");
}
