//! The `luroth` command.

#[cfg(not(any(feature = "native", feature = "flint")))]
compile_error!("luroth needs a backend: turn on the feature `native` or `flint`");

/// The examples at the end of a command's `--help`. Tests run them.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:" $(, "\n  ", $line)+) };
}

mod arguments;
mod batch;
mod commands;
mod input;
mod options;
mod output;
mod progress;
mod session;
mod supervise;

use std::io::{self, Write};

use arguments::{Action, Cli};
use clap::CommandFactory;
use luroth_poly_core::{Error, Result};

fn main() {
    supervise::catch_panics();
    let status = run(Cli::from_environment()).unwrap_or_else(|error| {
        // There is nowhere to report a failure to report.
        let _ = writeln!(io::stderr(), "error: {error}");
        exit_status(&error)
    });
    // This also ends a computation that ran out of time.
    std::process::exit(status.into());
}

fn run(Cli { options, action }: Cli) -> Result<u8> {
    match action {
        Action::Compute(command) => {
            options.start_threads()?;
            let answer = supervise::run(command, &options, progress::is_wanted())?;
            print(format!("{answer}\n").as_bytes())?;
            Ok(answer.exit_status())
        }
        Action::Batch(arguments) => batch::run(&arguments, &options),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "luroth", &mut script);
            print(&script).map(|_| 0)
        }
    }
}

/// Writes to standard output, and says whether anyone is still reading.
fn print(bytes: &[u8]) -> Result<bool> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Ok(()) => Ok(true),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        Err(error) => Err(Error::invalid(format!("cannot write the answer: {error}"))),
    }
}

fn exit_status(error: &Error) -> u8 {
    match error {
        Error::InvalidInput(_) | Error::DivisionByZero => 2,
        Error::Limit(_) | Error::Timeout | Error::Cancelled => 3,
        _ => 4,
    }
}
