//! Watches one run, and stops it at the first limit that it goes beyond.

use std::ffi::OsString;
use std::io;
use std::path::Path;
use std::time::{Duration, Instant};

use super::system::{Interrupts, Process};
use super::{Ending, Limit};

/// How often a run's memory is measured, and the longest that the watch waits for it.
pub const TICK: Duration = Duration::from_millis(20);

/// A longer gap between two looks at the clock means that jc was suspended, as by Ctrl-Z.
const LONGEST_GAP: Duration = Duration::from_millis(500);

/// However busy the machine is, a run ends after this many times its limit.
const MOST_TIMES_THE_LIMIT: u32 = 5;

/// What to start, and what it may use.
pub struct Launch<'a> {
    /// The executable, and its arguments.
    pub words: &'a [OsString],
    pub input: &'a [u8],
    /// The run's temporary folder. One that has none must start no process.
    pub folder: Option<&'a Path>,
    #[cfg_attr(windows, allow(dead_code, reason = "only a keeper needs it"))]
    pub jc: &'a Path,
    pub time: Duration,
    pub memory_bytes: u64,
    /// For standard output, and as much again for standard error.
    pub output_bytes: usize,
}

pub struct Watched {
    /// An exit, a crash or a limit.
    pub ending: Ending,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    pub time: Duration,
}

/// How the processes of a run have spent their time. Zero, where the system does not tell.
#[derive(Default)]
pub struct Times {
    /// On a processor, all together.
    pub working: Duration,
    /// The longest that one thread has waited for a processor.
    pub queueing: Duration,
}

/// Fails only if the command cannot start. After an interrupt the result means nothing.
pub fn run(launch: &Launch) -> io::Result<Watched> {
    let mut process = Process::start(launch)?;
    let (mut output, mut errors) = (Vec::new(), Vec::new());
    let (mut time, mut last_look) = (Duration::ZERO, Instant::now());
    let mut next_measurement = TICK;
    let exceeded = loop {
        let has_ended = process.exchange(&mut output, &mut errors);
        let now = Instant::now();
        time += (now - last_look).min(LONGEST_GAP);
        last_look = now;

        if output.len().max(errors.len()) > launch.output_bytes {
            break Some(Limit::Output);
        }
        if has_ended || Interrupts::have_come() {
            break None;
        }
        if time >= next_measurement {
            next_measurement = time + TICK;
            if process.memory_bytes() > launch.memory_bytes {
                break Some(Limit::Memory);
            }
            if time >= launch.time && has_had_its_time(time, &process.times(), launch.time) {
                break Some(Limit::Time);
            }
        }
    };
    let ending = process.finish()?;
    Ok(Watched { ending: exceeded.map_or(ending, Ending::Exceeded), output, errors, time })
}

/// Waiting for a processor does not count, or one greedy run could make the others fail.
fn has_had_its_time(elapsed: Duration, times: &Times, limit: Duration) -> bool {
    times.working >= limit
        || elapsed.saturating_sub(times.queueing) >= limit
        || elapsed >= limit.saturating_mul(MOST_TIMES_THE_LIMIT)
}

#[cfg(test)]
mod tests {
    use super::{Duration, Times, has_had_its_time};

    #[test]
    fn a_busy_machine_gives_a_run_longer_but_not_for_ever() {
        let is_over = |elapsed, working, queueing| {
            let [elapsed, working, queueing, limit] =
                [elapsed, working, queueing, 10].map(Duration::from_secs);
            has_had_its_time(elapsed, &Times { working, queueing }, limit)
        };
        assert!(is_over(10, 0, 0), "it sleeps");
        assert!(!is_over(20, 8, 12), "it has had a part of a processor");
        assert!(is_over(20, 15, 15), "its own threads are in each other's way");
        assert!(is_over(50, 1, 49));
    }
}
