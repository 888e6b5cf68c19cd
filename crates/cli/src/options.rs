//! The options that every command takes.

use std::time::Duration;

use clap::{Args, ValueEnum, value_parser};
use luroth_poly_core::{Error, Result};
use luroth_syntax::Limits;

use crate::output::Format;

/// The stack of the thread that reads and computes. Only the part in use takes memory.
pub(crate) const STACK_BYTES: usize = 64 << 20;

const GLOBAL: &str = "Global options";
const LIMITS: &str = "Limits on the input";

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum BackendName {
    Native,
    Flint,
}

#[derive(Args, Clone)]
pub(crate) struct Options {
    /// Answer with one JSON object
    #[arg(long, global = true, help_heading = GLOBAL)]
    pub json: bool,
    /// Answer in LaTeX
    #[arg(long, global = true, help_heading = GLOBAL)]
    pub latex: bool,
    /// The arithmetic to use [default: flint where it is built in, else native]
    #[arg(long, global = true, help_heading = GLOBAL)]
    pub backend: Option<BackendName>,
    /// Threads to compute on [default: one for each core]
    #[arg(long, global = true, help_heading = GLOBAL, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Give up after this long, with exit status 3
    #[arg(long, global = true, help_heading = GLOBAL, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,

    /// Size of the text [default: 8M]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "BYTES", value_parser = bytes)]
    max_input: Option<usize>,
    /// Depth of brackets [default: 256]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N", value_parser = value_parser!(u16).range(1..=5000))]
    max_nesting: Option<u16>,
    /// Size of an exponent [default: 100000]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N")]
    max_exponent: Option<usize>,
    /// Estimated size with products and powers multiplied out [default: 64M]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "BYTES", value_parser = bytes)]
    max_expansion: Option<usize>,
    /// Number of variables [default: 64]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N")]
    max_variables: Option<usize>,
    /// Total degree [default: 2000]
    #[arg(long, global = true, help_heading = LIMITS, value_name = "N")]
    max_degree: Option<usize>,
}

impl Options {
    pub(crate) fn format(&self) -> Result<Format> {
        match (self.json, self.latex) {
            (true, true) => Err(Error::invalid("give --json or --latex, not both")),
            (true, false) => Ok(Format::Json),
            (false, true) => Ok(Format::Latex),
            (false, false) => Ok(Format::Text),
        }
    }

    pub(crate) fn limits(&self) -> Limits {
        let mut limits = Limits::default();
        limits.input = self.max_input.unwrap_or(limits.input);
        limits.nesting = self.max_nesting.map_or(limits.nesting, usize::from);
        limits.exponent = self.max_exponent.unwrap_or(limits.exponent);
        limits.expansion = self.max_expansion.unwrap_or(limits.expansion);
        limits.variables = self.max_variables.unwrap_or(limits.variables);
        limits.degree = self.max_degree.unwrap_or(limits.degree);
        limits
    }

    /// These options, with the gaps filled from those of the batch that they belong to.
    pub(crate) fn within(self, batch: &Self) -> Self {
        Self {
            backend: self.backend.or(batch.backend),
            timeout: self.timeout.or(batch.timeout),
            max_input: self.max_input.or(batch.max_input),
            max_nesting: self.max_nesting.or(batch.max_nesting),
            max_exponent: self.max_exponent.or(batch.max_exponent),
            max_expansion: self.max_expansion.or(batch.max_expansion),
            max_variables: self.max_variables.or(batch.max_variables),
            max_degree: self.max_degree.or(batch.max_degree),
            ..self
        }
    }

    pub(crate) fn start_threads(&self) -> Result<()> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads.map_or(0, usize::from));
        pool.stack_size(STACK_BYTES / 8)
            .build_global()
            .map_err(|error| Error::Limit(format!("cannot start the threads: {error} (--threads)")))
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| *seconds > 0.0);
    seconds
        .map(|seconds| Duration::from_secs_f64(seconds.min(1e9)))
        .ok_or("expected a positive number of seconds")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let units = [(['K', 'k'], 10), (['M', 'm'], 20), (['G', 'g'], 30)];
    let scaled =
        units.into_iter().find_map(|(unit, shift)| Some((text.strip_suffix(unit)?, shift)));
    let (digits, shift) = scaled.unwrap_or((text, 0));
    let count = digits.parse::<usize>().map_err(|_| "expected a size such as 5000, 200K or 2G")?;
    Ok(count.saturating_mul(1 << shift))
}
