//! What Linux's `/proc` tells of a process and its descendants. Elsewhere each answer is "nothing".

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::shells::runner::watch::Times;

/// A family that grows faster than it can be counted is far beyond any limit on memory by then.
const MAX_MEMBERS: usize = 10_000;

/// The process, and then its descendants.
pub fn of(ancestor: u32) -> Vec<u32> {
    let mut members = vec![ancestor];
    let mut visited = 0;
    while visited < members.len() && members.len() < MAX_MEMBERS {
        members.extend(children(members[visited]));
        visited += 1;
    }
    members
}

pub fn children(process: u32) -> Vec<u32> {
    let lists = threads(process).into_iter().map(|thread| numbers_in(&thread.join("children")));
    lists.flatten().map(|child| child as u32).collect()
}

pub fn resident_bytes(process: u32) -> u64 {
    let pages = numbers_in(Path::new(&format!("/proc/{process}/statm"))).get(1).copied();
    // SAFETY: This only asks for a number.
    let page_bytes = unsafe { libc::sysconf(libc::_SC_PAGESIZE) };
    pages.unwrap_or(0) * page_bytes as u64
}

pub fn times(processes: &[u32]) -> Times {
    let mut times = Times::default();
    for thread in processes.iter().flat_map(|&process| threads(process)) {
        if let [working, queueing, ..] = numbers_in(&thread.join("schedstat"))[..] {
            times.working += Duration::from_nanos(working);
            times.queueing = times.queueing.max(Duration::from_nanos(queueing));
        }
    }
    times
}

fn threads(process: u32) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(format!("/proc/{process}/task")) else { return Vec::new() };
    entries.flatten().map(|entry| entry.path()).collect()
}

/// A process may end at any time, and then its files say nothing.
fn numbers_in(file: &Path) -> Vec<u64> {
    let text = fs::read_to_string(file).unwrap_or_default();
    text.split_whitespace().filter_map(|word| word.parse().ok()).collect()
}
