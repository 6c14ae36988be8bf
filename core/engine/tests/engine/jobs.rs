//! Background work is done once, and only while it is wanted.

use netspine_engine::{Engine, Error, Input, Jobs, Result, Study, Task};
use std::sync::mpsc::{self, Sender};
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(60);

/// Work that reports its start and its end, and ends only when it is cancelled.
fn endless(engine: &Engine, name: &'static str, events: &Sender<String>) -> Result<()> {
    let events = events.clone();
    let answer = engine.answer::<()>(Task::new(name, name), move |work| {
        events.send(format!("{name} started")).unwrap();
        while work.progress().check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        let _ = events.send(format!("{name} stopped"));
        Err(Error::Cancelled)
    });
    answer.map(drop)
}

#[test]
fn work_that_is_no_longer_asked_for_is_cancelled() {
    let (mut jobs, (sender, events)) = (Jobs::new(2, || {}), mpsc::channel());
    for _ in 0..3 {
        assert_eq!(endless(jobs.engine(), "old", &sender), Err(Error::Pending));
        jobs.schedule();
    }
    assert_eq!(events.recv_timeout(PATIENCE).unwrap(), "old started");
    jobs.schedule();
    assert_eq!(events.recv_timeout(PATIENCE).unwrap(), "old stopped");
}

#[test]
fn cancelled_work_waits_until_it_is_resumed() {
    let (mut jobs, (sender, events)) = (Jobs::new(2, || {}), mpsc::channel());
    let round = |jobs: &mut Jobs| {
        let _ = endless(jobs.engine(), "job", &sender);
        jobs.schedule();
    };
    round(&mut jobs);
    jobs.cancel();
    jobs.wait(PATIENCE);
    round(&mut jobs);
    assert!(jobs.has_cancelled_work() && jobs.activities().is_empty());
    assert_eq!(events.try_iter().collect::<Vec<_>>(), ["job started", "job stopped"]);
    jobs.resume();
    round(&mut jobs);
    assert_eq!(events.recv_timeout(PATIENCE).unwrap(), "job started");
}

#[test]
fn quick_work_passes_slow_work_and_a_panic_is_only_an_error() {
    let (mut jobs, (sender, _events)) = (Jobs::new(2, || {}), mpsc::channel());
    let ask = |engine: &Engine| {
        for name in ["a", "b", "c", "d"] {
            drop(endless(engine, name, &sender));
        }
        engine.answer::<()>(Task::new("quick", "sorting").quick(), |_| panic!("on purpose"))
    };
    assert_eq!(
        jobs.complete(ask, |_| {}),
        Err(Error::Failed("sorting: panicked: on purpose".to_owned()))
    );
}

#[test]
fn an_answer_is_computed_once() {
    let engine = Engine::blocking();
    let answers =
        [1, 2].map(|number| *engine.answer(Task::new("key", ""), move |_| Ok(number)).unwrap());
    assert_eq!(answers, [1, 1]);
}

#[test]
fn a_cancelled_job_starts_no_further_work() {
    let mut jobs = Jobs::new(1, || {});
    let engine = jobs.engine().clone();
    let dataset = jobs.complete(|engine| engine.dataset(&Input::new("sample:karate"), 0), |_| {});
    let study = Study::new(engine, dataset.unwrap(), Default::default(), Default::default());
    let (sender, outcomes) = mpsc::channel();
    let _ = study.derive(Task::new("outer", ""), move |study, progress| {
        sender.send(None).unwrap();
        while progress.check().is_ok() {
            std::thread::yield_now();
        }
        sender.send(study.derive(Task::new("inner", ""), |_, _| Ok(())).err()).unwrap();
        Ok(())
    });
    jobs.schedule();
    assert_eq!(outcomes.recv().unwrap(), None);
    jobs.cancel();
    assert_eq!(outcomes.recv().unwrap(), Some(Error::Cancelled));
}
