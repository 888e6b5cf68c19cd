//! The `luroth` command: arguments, files, threads and workers around the library.

/// The examples at the end of a command's `--help`. Tests run them.
macro_rules! examples {
    ($($line:literal),+ $(,)?) => { concat!("Examples:" $(, "\n  ", $line)+) };
}

mod arguments;
mod batch;
mod commands;
mod input;
mod job;
mod memory;
mod options;
mod progress;
mod supervise;

use std::io::{self, Write};

use arguments::{Action, Cli};
use clap::CommandFactory;
use commands::Command;
use luroth::{Answer, Error, ErrorKind, Report, Request, Result};
use options::Options;

fn main() {
    memory::start();
    supervise::catch_panics();
    let status = run(Cli::from_environment()).unwrap_or_else(|error| {
        // There is nowhere to report a failure to report.
        let _ = io::stderr().write_all(message(&error).as_bytes());
        exit_status(&error)
    });
    // This also ends a computation that ran out of time.
    std::process::exit(status.into());
}

fn run(Cli { options, action }: Cli) -> Result<u8> {
    match action {
        Action::Compute(command) => answer(*command, &options),
        Action::Batch(arguments) => batch::run(&arguments, &options),
        Action::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "luroth", &mut script);
            print(&script).map(|_| 0)
        }
    }
}

fn answer(command: Command, options: &Options) -> Result<u8> {
    let Options { json, latex, .. } = *options;
    if json && latex {
        return Err(Error::invalid("give --json or --latex, not both"));
    }
    options.start_threads()?;
    let bytes = options.max_memory.unwrap_or_else(|| memory::default_limit(1));
    memory::limit(bytes, memory::Stream::Error, message);
    let (text, status) = supervise::run(options, progress::is_wanted(), move |settings| {
        let job = command.into_job(settings)?;
        if latex && matches!(job.request, Request::Plot(_)) {
            return Err(Error::invalid("`plot` writes SVG or OBJ, not LaTeX"));
        }
        let render = |answer: &Answer<Report>| {
            let text = match (json, latex) {
                (true, _) => format!("{:#}", answer.json()),
                (_, true) => answer.latex(),
                _ => answer.to_string(),
            };
            (text + "\n", u8::from(!answer.exists()))
        };
        let answer = job.run(settings, |first| memory::fall_back_on(render(first)))?;
        Ok(render(&answer))
    })?;
    memory::lift();
    print(text.as_bytes())?;
    Ok(status)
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

fn message(error: &Error) -> String {
    format!("error: {}\n", error.with_flags())
}

fn exit_status(error: &Error) -> u8 {
    match error.kind() {
        ErrorKind::Invalid => 2,
        ErrorKind::Limit | ErrorKind::Timeout | ErrorKind::Cancelled => 3,
        _ => 4,
    }
}

fn limit_error(cause: String) -> Error {
    Error::new(ErrorKind::Limit, cause)
}
