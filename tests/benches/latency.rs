//! How quickly the workbench answers on a terminal: `cargo bench --bench latency [-- NETWORK]`.
//!
//! The network defaults to CA-CondMat in the folder of reference data.

use netspine_tests::{Sandbox, Session, built, shared};
use std::time::{Duration, Instant};

const TRIALS: usize = 7;

fn main() {
    let network = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or(shared("networks/CA-CondMat.txt"));
    let sandbox = Sandbox::default();
    built();
    sandbox.stdout("generate coauthorship --edges 1000000 -o million.csv");
    println!("| Measure | Median | Worst |\n|---|--:|--:|");
    let first_frame =
        || timed(|| sandbox.workbench("million.csv"), |session| session.expect("q quit"));
    report("First frame, while a million edges load", (0..TRIALS).map(|_| first_frame()));
    let netscience = shared("networks/netscience.gml");
    let comparison = || {
        timed(
            || sandbox.workbench(&netscience),
            |session| session.expect("Next: ").expect_no("…  ").expect_no("Esc cancels"),
        )
    };
    report("netscience, all four backbones measured", (0..TRIALS).map(|_| comparison()));

    for (data, arguments) in [
        ("korea-migration.csv", "--directed --by year -b disparity"),
        ("hospital.dat", "--by 1 --window 6h"),
    ] {
        let file = shared(&format!("records/{data}"));
        report(
            &format!("A step to the next slice of {data}"),
            steps(&sandbox, &format!("{file} {arguments}")),
        );
    }

    // So many repeats keep both cores busy throughout.
    let mut session = sandbox.workbench(&network);
    session
        .expect("edges")
        .press(":repeats 500\r")
        .expect("/500")
        .expect_no("ROUGH")
        .expect("Esc cancels");
    let panels = [
        ("2", "codelength"),
        ("5", "G in graph"),
        ("6", "f disagree"),
        ("3", "Y layout"),
        ("?", "Keys"),
        ("q", "Y layout"),
        ("1", "Tab full table"),
        ("\t", "←→ metric"),
    ];
    let keys: Vec<_> = (0..40)
        .flat_map(|_| panels)
        .map(|(key, answer)| answer_time(&mut session, key, |session| session.expect(answer)))
        .collect();
    report("A key, while both cores compute", keys);
    let cancellations: Vec<_> = (0..TRIALS).map(|_| cancellation(&mut session)).collect();
    report("Esc, until all work has stopped", cancellations);

    session.press("\x1b").expect("R resumes");
    while session.receive(Duration::from_millis(500)).is_ok() {}
    let (bytes, ticks) = (session.bytes.len(), cpu_ticks(&session));
    let _ = session.receive(Duration::from_secs(5));
    println!(
        "\nIdle for 5 s: {} bytes written, {} clock ticks of CPU.",
        session.bytes.len() - bytes,
        cpu_ticks(&session) - ticks
    );
}

/// The times until the drawing of the next slice is there, each after a pause as a reader makes.
fn steps(sandbox: &Sandbox, arguments: &str) -> Vec<Duration> {
    let mut session = sandbox.workbench(arguments);
    session.expect("slice 1 of").press("3").expect("one layout for all slices");
    let step = |number: usize| {
        std::thread::sleep(Duration::from_millis(500));
        answer_time(&mut session, "\x1b[C", |session| {
            session.expect(&format!("slice {number} of")).expect("one layout for all slices")
        })
    };
    (2..2 + TRIALS).map(step).collect()
}

fn timed(
    start: impl FnOnce() -> Session,
    wait: impl FnOnce(&mut Session) -> &mut Session,
) -> Duration {
    let started = Instant::now();
    let mut session = start();
    wait(&mut session);
    started.elapsed()
}

fn answer_time(
    session: &mut Session,
    key: &str,
    wait: impl FnOnce(&mut Session) -> &mut Session,
) -> Duration {
    std::thread::sleep(Duration::from_millis(30));
    while session.receive(Duration::ZERO).is_ok() {}
    let started = Instant::now();
    wait(session.press(key));
    started.elapsed()
}

/// Jobs have threads of their own, so the work has stopped once only the idle threads are left.
fn cancellation(session: &mut Session) -> Duration {
    const IDLE_THREADS: usize = 3;
    let threads = format!("/proc/{}/task", session.process_id());
    session.press("R").expect("Esc cancels");
    std::thread::sleep(Duration::from_millis(1300));
    answer_time(session, "\x1b", |session| {
        while std::fs::read_dir(&threads).unwrap().count() > IDLE_THREADS {
            let _ = session.receive(Duration::from_millis(1));
        }
        session.expect("R resumes")
    })
}

fn cpu_ticks(session: &Session) -> u64 {
    let stat = std::fs::read_to_string(format!("/proc/{}/stat", session.process_id())).unwrap();
    stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
}

fn report(measure: &str, times: impl IntoIterator<Item = Duration>) {
    let mut times: Vec<f64> = times.into_iter().map(|time| 1e3 * time.as_secs_f64()).collect();
    times.sort_by(f64::total_cmp);
    println!("| {measure} | {:.0} ms | {:.0} ms |", times[times.len() / 2], times[times.len() - 1]);
}
