//! Jobs share one budget of threads, their nested work, and the memory.

use netspine_engine::{Engine, Error, HeapBytes, Input, Jobs, Result, Settings, Study, Task, all};
use rayon::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use std::thread::sleep;
use std::time::{Duration, Instant};

const MOMENT: Duration = Duration::from_millis(1);

#[track_caller]
fn until(mut holds: impl FnMut() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < Duration::from_secs(60), "it never happened");
        sleep(MOMENT);
    }
}

/// Work that counts until it is cancelled.
fn ticking(engine: &Engine, name: &str, ticks: &Arc<AtomicUsize>) -> Result<Arc<()>> {
    let ticks = ticks.clone();
    engine.answer(Task::new(name, name), move |work| {
        loop {
            work.progress().check()?;
            ticks.fetch_add(1, SeqCst);
            sleep(MOMENT);
        }
    })
}

fn karate(jobs: &mut Jobs) -> Study {
    let dataset = jobs.complete(|engine| engine.dataset(&Input::new("sample:karate"), 0), |_| {});
    Study::new(jobs.engine().clone(), dataset.unwrap(), Arc::default(), Settings::default())
}

#[test]
fn all_jobs_together_keep_as_many_threads_busy_as_the_limit_and_no_more() {
    for limit in [1, 2, 5] {
        let busy = Arc::new(AtomicUsize::new(0));
        let most = Arc::new(AtomicUsize::new(0));
        let job = |engine: &Engine, number: usize| {
            let (busy, most) = (busy.clone(), most.clone());
            engine.answer(Task::new(number.to_string(), ""), move |_| {
                (0..20 * number).into_par_iter().for_each(|_| {
                    most.fetch_max(busy.fetch_add(1, SeqCst) + 1, SeqCst);
                    until(|| most.load(SeqCst) >= limit);
                    sleep(MOMENT);
                    busy.fetch_sub(1, SeqCst);
                });
                Ok(())
            })
        };
        let ask = |engine: &Engine| all((1..=5).map(|number| job(engine, number)));
        Jobs::new(limit, || {}).complete(ask, |_| {}).unwrap();
        assert_eq!(most.load(SeqCst), limit);
    }
}

#[test]
fn on_one_thread_a_slow_job_rests_while_a_quick_one_runs() {
    let mut jobs = Jobs::new(1, || {});
    let ticks = Arc::default();
    let _ = ticking(jobs.engine(), "slow", &ticks);
    jobs.schedule();
    until(|| ticks.load(SeqCst) > 0);
    let ask = |engine: &Engine| {
        let _ = ticking(engine, "slow", &ticks);
        let ticks = ticks.clone();
        engine.answer(Task::new("quick", "").quick(), move |_| {
            let before = ticks.load(SeqCst);
            sleep(300 * MOMENT);
            Ok(ticks.load(SeqCst) - before)
        })
    };
    // It may have been past its check already.
    assert!(*jobs.complete(ask, |_| {}).unwrap() <= 1);
    let before = ticks.load(SeqCst);
    until(|| ticks.load(SeqCst) > before);
}

#[test]
fn on_one_thread_an_urgent_job_takes_turns_with_an_earlier_one() {
    let mut jobs = Jobs::new(1, || {});
    let [early, urgent] = [(); 2].map(|()| Arc::<AtomicUsize>::default());
    let _ = ticking(jobs.engine(), "early", &early);
    jobs.schedule();
    let _ = ticking(jobs.engine(), "urgent", &urgent);
    let _ = ticking(jobs.engine(), "early", &early);
    jobs.schedule();
    for ticks in [&urgent, &early, &urgent, &early] {
        let before = ticks.load(SeqCst);
        until(|| ticks.load(SeqCst) > before + 5);
    }
}

#[test]
fn work_that_two_jobs_need_is_done_once() {
    let mut jobs = Jobs::new(2, || {});
    let study = karate(&mut jobs);
    let [arrivals, runs] = [(); 2].map(|()| Arc::<AtomicUsize>::default());
    let outer = |name: &str| {
        let (arrivals, runs) = (arrivals.clone(), runs.clone());
        study.derive(Task::new(name, name), move |study, _| {
            arrivals.fetch_add(1, SeqCst);
            study.derive(Task::new("shared", ""), move |_, _| {
                until(|| arrivals.load(SeqCst) == 2);
                sleep(50 * MOMENT);
                Ok(runs.fetch_add(1, SeqCst))
            })
        })
    };
    jobs.complete(|_| all(["a", "b"].map(outer)), |_| {}).unwrap();
    assert_eq!(runs.load(SeqCst), 1);
}

#[test]
fn a_job_takes_over_the_shared_work_of_one_that_is_cancelled() {
    let mut jobs = Jobs::new(2, || {});
    let study = karate(&mut jobs);
    let arrivals = Arc::<AtomicUsize>::default();
    let outer = |name: &'static str| {
        let arrivals = arrivals.clone();
        study.derive(Task::new(name, name), move |study, _| {
            arrivals.fetch_add(usize::from(name == "heir"), SeqCst);
            study.derive(Task::new("shared", ""), move |_, progress| {
                if name == "doomed" {
                    arrivals.fetch_add(1, SeqCst);
                    until(|| progress.check().is_err());
                }
                Ok(progress.check().map(|()| name)?)
            })
        })
    };
    for names in [&["doomed"][..], &["doomed", "heir"]] {
        let _ = all(names.iter().copied().map(outer));
        jobs.schedule();
        until(|| arrivals.load(SeqCst) == names.len());
    }
    assert_eq!(**jobs.complete(|_| outer("heir"), |_| {}).unwrap(), "heir");
}

#[test]
fn work_that_gives_up_by_itself_fails_instead_of_staying_pending() {
    for excuse in [Error::Pending, Error::Cancelled] {
        let ask = |engine: &Engine| {
            let excuse = excuse.clone();
            engine.answer::<()>(Task::new("", "counting"), |_| Err(excuse))
        };
        let failure = Error::Failed("counting ended without an answer".to_owned());
        assert_eq!(Jobs::new(1, || {}).complete(ask, |_| {}), Err(failure));
    }
}

#[test]
fn the_cache_is_charged_what_an_answer_turns_out_to_hold() {
    struct Holding(usize);
    impl HeapBytes for Holding {
        fn heap_bytes(&self) -> usize {
            self.0
        }
    }
    let engine = Engine::blocking();
    let is_kept = |bytes: usize| {
        let answer = engine.measured(Task::new(bytes.to_string(), ""), move |_| Ok(Holding(bytes)));
        let answer = Arc::downgrade(&answer.unwrap());
        engine.measured(Task::new(format!("after {bytes}"), ""), |_| Ok(Holding(1 << 30))).unwrap();
        answer.upgrade().is_some()
    };
    assert_eq!([is_kept(1000), is_kept(1 << 31)], [true, false]);
}

#[cfg(target_os = "linux")]
#[test]
fn work_that_cannot_fit_is_refused_before_it_starts() {
    let task = Task::new("", "sorting").needing(1 << 60);
    let refusal = Engine::blocking().answer::<()>(task, |_| panic!("it started")).unwrap_err();
    assert!(refusal.to_string().starts_with("sorting needs about 1152921504.6 GB"), "{refusal}");
}
