//! One search in a process of its own, so that the peak of memory is its own too.

use std::fmt;
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use unstub_core::{Options, Steps, synthesize};
use unstub_print::rust::Printer;
use unstub_translate::source::read_file;
use unstub_translate::{lower, pipeline, store::Store};

pub const CHILD_FLAG: &str = "--measure";

/// A search shorter than this is run three times, and the best time counts.
const NOISY: Duration = Duration::from_millis(200);

pub struct Measurement {
    steps: u64,
    pub time: Duration,
    /// The peak of resident memory above that at the start, in KiB. Only Linux tells.
    memory: Option<u64>,
    /// Why there was no answer, if there was none.
    remark: String,
}

impl Measurement {
    /// Measures the search for the stub at `index` in the text of a file.
    pub fn of(text: &str, index: usize) -> Self {
        let mut best = Self::once(text, index);
        for _ in 0..if best.time < NOISY { 2 } else { 0 } {
            best.time = best.time.min(Self::once(text, index).time);
        }
        best
    }

    fn once(text: &str, index: usize) -> Self {
        let mut child = Command::new(std::env::current_exe().unwrap())
            .args([CHILD_FLAG, &index.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(text.as_bytes())
            .unwrap();
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        let [steps, nanoseconds, memory, remark] = output.splitn(4, '\t').collect::<Vec<_>>()[..]
        else {
            panic!("the search crashed");
        };
        Self {
            steps: steps.parse().unwrap(),
            time: Duration::from_nanos(nanoseconds.parse().unwrap()),
            memory: memory.parse().ok(),
            remark: remark.trim().into(),
        }
    }

    /// How many times more this took than a smaller one.
    pub fn relative_to(&self, smaller: &Self) -> String {
        let steps = self.steps as f64 / smaller.steps as f64;
        let time = self.time.div_duration_f64(smaller.time);
        let memory = self
            .memory
            .zip(smaller.memory)
            .map(|(more, less)| format!(", {:.1}x memory", more as f64 / less as f64));
        format!(
            "  {steps:.1}x steps, {time:.1}x time{}",
            memory.unwrap_or_default()
        )
    }
}

impl fmt::Display for Measurement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let memory = self
            .memory
            .map_or("-".into(), |kib| format!("{:.1} MiB", kib as f64 / 1024.0));
        write!(
            f,
            "{:>12}{:>9.2} ms{memory:>12}",
            self.steps,
            self.time.as_secs_f64() * 1e3
        )?;
        if self.remark.is_empty() {
            Ok(())
        } else {
            write!(f, "  {}", self.remark)
        }
    }
}

/// Searches for one stub of the file on standard input, and prints what [`Measurement`] holds.
pub fn as_child(index: usize) {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let source = read_file(&text).unwrap().swap_remove(index).source;
    let prepared = source.and_then(|source| {
        let budget = source.stub().options.budget;
        Ok((
            pipeline::lower_with_dependencies(&source, &Store::default())?,
            budget,
        ))
    });
    let (
        lower::Lowered {
            mut library,
            problem,
            model,
            ..
        },
        budget,
    ) = match prepared {
        Ok(prepared) => prepared,
        Err(error) => return println!("0\t0\t\t{}", error.message),
    };
    let mut options = Options::default();
    options.budget = budget.map_or(options.budget, Steps);
    let printer = Printer::new(&model);

    // Makes Linux forget the peak of reading and lowering. Elsewhere there is none to report.
    // Memory that the search for another stub in `using` left free is reused, and so not counted.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let (before, start) = (peak_memory(), Instant::now());
    let outcome = synthesize(&mut library, &problem, &options, &printer);
    let time = start.elapsed();
    let memory = before
        .zip(peak_memory())
        .map(|(before, after)| after.saturating_sub(before).to_string());
    let remark = outcome
        .result
        .err()
        .map(|failure| format!("unsolved: {:?}", failure.reason));
    println!(
        "{}\t{}\t{}\t{}",
        outcome.steps.0,
        time.as_nanos(),
        memory.unwrap_or_default(),
        remark.unwrap_or_default()
    );
}

fn peak_memory() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    line.trim().strip_suffix(" kB")?.parse().ok()
}
