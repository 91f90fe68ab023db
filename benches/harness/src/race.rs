//! Interleaved timing.

use std::hint::black_box;
use std::time::Duration;

use anyhow::{Result, ensure};
use cpu_time::ThreadTime;

/// One way to do a job.
pub struct Contestant<'a> {
    name: String,
    checked: bool,
    job: Box<dyn FnMut() -> u64 + 'a>,
}

impl<'a> Contestant<'a> {
    /// A contestant whose `job` returns a checksum of its work, which must equal the others'.
    ///
    /// The job runs on the calling thread, and should take 100 µs or more: reading the clock
    /// takes about one.
    pub fn new(name: impl Into<String>, job: impl FnMut() -> u64 + 'a) -> Self {
        Contestant { name: name.into(), checked: true, job: Box::new(job) }
    }

    /// A contestant that does other work, such as a ceiling, so that its result is not compared.
    pub fn unchecked(name: impl Into<String>, job: impl FnMut() -> u64 + 'a) -> Self {
        Contestant { checked: false, ..Contestant::new(name, job) }
    }

    /// The contestant's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Does the job once.
    pub fn run(&mut self) -> u64 {
        black_box((self.job)())
    }
}

/// The best time of each contestant of a race.
#[derive(Clone, Debug)]
pub struct Times(Vec<(String, Duration)>);

impl Times {
    /// The contestant's best time in seconds, if it took part.
    pub fn seconds(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|entry| entry.0 == name).map(|entry| entry.1.as_secs_f64())
    }

    /// The contestant's speed in millions of bytes a second, for a job of that many bytes.
    pub fn megabytes_per_second(&self, name: &str, bytes: usize) -> Option<f64> {
        Some(bytes as f64 / 1e6 / self.seconds(name)?)
    }

    /// How many times as fast as `baseline` the contestant was.
    pub fn ratio(&self, name: &str, baseline: &str) -> Option<f64> {
        Some(self.seconds(baseline)? / self.seconds(name)?)
    }
}

/// Runs every contestant once a round, and keeps the best time of each.
///
/// The time is the thread's processor time, which leaves out other programs' turns on a busy
/// machine. What they still do to caches and clock speed falls on all contestants alike, because
/// these take turns, and each round starts with the next one.
///
/// Fails when two checksums differ, in any round.
pub fn race(rounds: usize, mut contestants: Vec<Contestant>) -> Result<Times> {
    ensure!(rounds > 0, "a race needs at least one round");
    let count = contestants.len();
    let mut best = vec![Duration::MAX; count];
    let mut first = None;
    for round in 0..rounds {
        for index in (0..count).map(|turn| (round + turn) % count) {
            let start = ThreadTime::now();
            let checksum = contestants[index].run();
            best[index] = best[index].min(start.elapsed());
            if contestants[index].checked {
                let (other, expected) = *first.get_or_insert((index, checksum));
                let (name, other) = (&contestants[index].name, &contestants[other].name);
                ensure!(
                    checksum == expected,
                    "{name} and {other} did different work: checksums {checksum:#x} and {expected:#x}"
                );
            }
        }
    }
    Ok(Times(contestants.into_iter().map(|contestant| contestant.name).zip(best).collect()))
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn differing_checksums_fail_unless_unchecked() {
        let error = race(1, vec![Contestant::new("a", || 1), Contestant::new("b", || 2)]);
        assert!(error.unwrap_err().to_string().starts_with("b and a did different work"));
        assert!(
            race(1, vec![Contestant::unchecked("a", || 1), Contestant::new("b", || 2)]).is_ok()
        );
    }

    #[test]
    fn contestants_take_turns_to_go_first() {
        let order = &RefCell::new(String::new());
        let contestant = |name| {
            Contestant::new(name, move || {
                order.borrow_mut().push(name);
                0
            })
        };
        race(3, "abc".chars().map(contestant).collect()).unwrap();
        assert_eq!(*order.borrow(), "abcbcacab");
    }
}
