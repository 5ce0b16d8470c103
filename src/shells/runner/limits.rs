//! What one run may use. The comments on the fields are the text of `--help`.

use std::time::Duration;

use clap::Args;

const MEGABYTE: u64 = 1 << 20;

/// The defaults.
const SECONDS: &str = "5";
const MEMORY_MEGABYTES: &str = "256";
const OUTPUT_MEGABYTES: &str = "1";

#[derive(Args, Clone, Copy)]
#[command(next_help_heading = "Limits of each run")]
pub struct Limits {
    /// Stop a run after this long
    #[arg(long = "time-limit", value_name = "SECONDS", default_value = SECONDS, value_parser = seconds)]
    pub time: Duration,
    /// Stop a run that needs more memory than this
    #[arg(long = "memory-limit", value_name = "MB", default_value = MEMORY_MEGABYTES, value_parser = megabytes)]
    pub memory_megabytes: u32,
    /// Stop a run that prints this much more than it should
    #[arg(long = "output-limit", value_name = "MB", default_value = OUTPUT_MEGABYTES, value_parser = megabytes)]
    pub output_megabytes: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Limit {
    Time,
    Memory,
    Output,
}

impl Limits {
    pub fn memory_bytes(self) -> u64 {
        u64::from(self.memory_megabytes) * MEGABYTE
    }

    pub fn output_bytes(self) -> usize {
        usize::try_from(u64::from(self.output_megabytes) * MEGABYTE).unwrap_or(usize::MAX)
    }

    /// The options that give these limits, each after a space.
    pub fn options(self) -> String {
        let values = [
            self.time.as_secs_f64().to_string(),
            self.memory_megabytes.to_string(),
            self.output_megabytes.to_string(),
        ];
        let all = [("time", SECONDS), ("memory", MEMORY_MEGABYTES), ("output", OUTPUT_MEGABYTES)]
            .into_iter()
            .zip(values);
        let changed = all.filter(|((_, default), value)| default != value);
        changed.map(|((name, _), value)| format!(" --{name}-limit {value}")).collect()
    }

    /// Says what a run did that went beyond this limit.
    pub fn describe(self, limit: Limit) -> String {
        match limit {
            Limit::Time => format!("it was still running after {} s", self.time.as_secs_f64()),
            Limit::Memory => format!("it needed more than {} MB", self.memory_megabytes),
            Limit::Output => format!("it wrote over {} MB too much", self.output_megabytes),
        }
    }
}

/// The value of any `--time-limit`.
pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    let seconds = seconds.ok_or("write a number above 0, such as `2` or `0.5`")?;
    Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
}

fn megabytes(text: &str) -> Result<u32, &'static str> {
    let megabytes = text.parse().ok().filter(|megabytes| (1..=1 << 20).contains(megabytes));
    megabytes.ok_or("write a whole number of megabytes, from 1 to 1048576")
}
