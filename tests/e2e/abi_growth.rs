//! Plugins and hosts of a later ABI, simulated by appending fields to the tables.

use netspine_tests::{Sandbox, built, root};
use std::{env::consts::DLL_EXTENSION, fs, path::Path};

fn example() -> String {
    fs::read_to_string(root().join("backbone-api/c/example.c")).unwrap()
}

/// Compiles C source beside a grown header, which `#include "netspine.h"` then finds first.
fn with_grown_header(source: &str) -> Sandbox {
    let header = fs::read_to_string(root().join("backbone-api/include/netspine.h")).unwrap();
    assert_eq!(header.matches("\n} netspine_").count(), 5);
    let sandbox = Sandbox::default();
    sandbox.write("netspine.h", header.replace("\n} netspine_", "\nuint64_t later;\n} netspine_"));
    sandbox.write("grown.c", source).compile(sandbox.path("grown.c"), "libgrown.so", &[]);
    sandbox
}

const SCORES: &str = "scores sample:karate -b hubs:end=larger --plugin-dir .";

#[test]
fn a_c_plugin_with_grown_tables_scores_as_before() {
    let present = Sandbox::default();
    present.compile("backbone-api/c/example.c", "libhubs.so", &[]);
    let optional = "(void)state; if (NETSPINE_HAS(request, later)) return NETSPINE_STATUS_FAILED;";
    assert!(example().contains("(void)state;"));
    let grown = with_grown_header(&example().replace("(void)state;", optional));
    assert_eq!(grown.stdout(SCORES), present.stdout(SCORES));
}

#[test]
fn a_plugin_that_needs_a_later_field_says_which() {
    let source =
        example().replace("NETSPINE_REQUIRE(request, advance)", "NETSPINE_REQUIRE(request, later)");
    with_grown_header(&source).refuses(
        SCORES,
        1,
        "needs a newer netspine, whose request has 'later'",
    );
}

#[test]
fn a_rust_plugin_with_grown_tables_scores_as_before() {
    let sandbox = Sandbox::default();
    let scores =
        "scores sample:les-miserables -b overlap:power=1 --plugin-dir overlap/target/debug";
    sandbox.stdout("plugin new overlap");
    sandbox.cargo("overlap", "build");
    let before = sandbox.stdout(scores);

    let tables_file = "overlap/backbone-api/src/abi/tables.rs";
    let export_file = "overlap/backbone-api/src/abi/export.rs";
    let mut tables = sandbox.read(tables_file);
    let mut export = sandbox.read(export_file);
    for table in ["Plugin", "Backbone", "Parameter", "Request"] {
        let start = tables.find(&format!("pub struct {table} {{")).unwrap();
        tables.insert_str(start + tables[start..].find("\n}").unwrap(), "\npub later: u64,");
        let literal = format!("leak(abi::{table} {{");
        export = export.replace(&literal, &format!("{literal} later: u64::MAX,"));
    }
    // What the host does not have must read as zero.
    let lent = "let host = Host(&request);";
    assert!(export.contains(lent));
    export = export.replace(lent, &format!("assert_eq!(request.later, 0); {lent}"));
    sandbox.write(tables_file, tables).write(export_file, export).cargo("overlap", "build");
    assert_eq!(sandbox.stdout(scores), before);
}

/// A plugin that passes another's `score` a request of `SIZE` bytes, as a host of another release would.
const OTHER_HOST: &str = r#"
#include "netspine.h"
#include <dlfcn.h>
#include <string.h>

static const netspine_backbone *inner;
static netspine_backbone outer;
static const netspine_backbone *const backbones[] = {&outer};
static const netspine_plugin plugin = {NETSPINE_ABI_VERSION, sizeof plugin, 1, backbones};

static int32_t score(const void *state, const netspine_request *request, double *scores) {
    struct { netspine_request known; uint64_t later[4]; } other;
    memset(&other, 0xff, sizeof other);
    memcpy(&other, request, SIZE < sizeof *request ? SIZE : sizeof *request);
    other.known.size = SIZE;
    return inner->score(state, &other.known, scores);
}

NETSPINE_EXPORT const netspine_plugin *netspine_plugin_other_host(void) {
    const netspine_plugin *(*entry)(void) = dlsym(dlopen(LIBRARY, RTLD_NOW), ENTRY);
    inner = entry()->backbones[0];
    outer = *inner;
    outer.score = score;
    return &plugin;
}
"#;

fn under_other_host(library: &Path, entry: &str, size: &str) -> Sandbox {
    let sandbox = Sandbox::default();
    let definitions =
        format!("#define LIBRARY {library:?}\n#define ENTRY {entry:?}\n#define SIZE {size}\n");
    sandbox.write("host.c", definitions + OTHER_HOST).compile(
        sandbox.path("host.c"),
        "libhost.so",
        &[],
    );
    sandbox
}

#[test]
fn todays_plugins_take_a_grown_request_and_explain_a_short_one() {
    let present = Sandbox::default();
    present.compile("tests/fixtures/v1/plugin.c", "libfrozen.so", &[]);
    let rust = built().join(format!("libbackbone_random.{DLL_EXTENSION}"));
    let rust_entry = "netspine_plugin_backbone_random";
    for (library, entry, name) in [
        (&rust, rust_entry, "random"),
        (&present.path("libfrozen.so"), "netspine_plugin_frozen", "frozen"),
    ] {
        let scores = format!("scores sample:les-miserables -b {name} --plugin-dir .");
        let grown = under_other_host(library, entry, "sizeof other");
        assert_eq!(grown.stdout(&format!("{scores} --no-builtin")), present.stdout(&scores));
    }
    let first_release =
        under_other_host(&rust, rust_entry, "offsetof(netspine_request, in_offsets)");
    let scores = "scores sample:karate -b random";
    assert_eq!(first_release.stdout(&format!("{scores} --plugin-dir .")), present.stdout(scores));
    for first_lacking in ["set_order", "host"] {
        let short = under_other_host(
            &rust,
            rust_entry,
            &format!("offsetof(netspine_request, {first_lacking})"),
        );
        short.refuses(
            "scores sample:karate -b random --plugin-dir .",
            1,
            "the host's request table gives its size as",
        );
    }
}
