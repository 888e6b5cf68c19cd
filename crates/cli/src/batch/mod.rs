//! `luroth batch`: JSON Lines in and out.
//!
//! Lines are computed in worker processes. A thread could not be stopped inside a backend's call,
//! and a line that exhausts memory would take the others with it.

mod job;
mod lines;
mod worker;

use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;

use clap::{Args, ValueHint};
pub use job::Replies;
use lines::Lines;
use luroth::{Error, Request, Result};
use serde_json::Value;
use worker::Worker;
pub(crate) use worker::serve;

use crate::options::Options;
use crate::program::{limit_error, print};
use crate::{input, memory};

/// How many lines each worker may be ahead of the output. This bounds the memory.
const LOOKAHEAD: usize = 64;

/// Answer many inputs: JSON Lines in and out, in parallel and in order
///
/// A line is an object such as {"command": "proper", "input": "(t^2, t^4)", "inverse": true}. Its
/// other keys are the command's options, and "id" is copied to the answer. With a COMMAND, a line
/// may also be just a string. --timeout and --max-memory hold for each line.
#[derive(Args)]
#[command(after_help = examples![
    r#"echo '{"command": "genus", "input": "y^2 = x^3 + 1"}' | luroth batch"#,
    "luroth batch parametrize --file curves.jsonl --timeout 10",
])]
pub(crate) struct Arguments {
    /// The command for lines that name none
    #[arg(value_parser = known_command)]
    command: Option<String>,
    /// Read the lines from a file [default: standard input]
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath)]
    file: Option<PathBuf>,
    /// Be one of the worker processes
    #[arg(long, hide = true)]
    worker: bool,
}

fn known_command(name: &str) -> Result<String, &'static str> {
    Request::COMMANDS
        .contains(&name)
        .then(|| name.to_owned())
        .ok_or("no such command can run in a batch")
}

/// A line with its number, and where its record goes.
type Task = (usize, Result<String>, SyncSender<Value>);

/// A worker is started by `launcher`, with the batch's own `command_line`.
pub(crate) fn run(
    arguments: &Arguments,
    options: &Options,
    launcher: &[OsString],
    command_line: &[OsString],
) -> Result<u8> {
    let workers = worker_count(options);
    if arguments.worker {
        let mut options = options.clone();
        options.max_memory.get_or_insert_with(|| memory::default_limit(workers));
        // The lines are what runs in parallel.
        options.threads = Some(1);
        return serve(arguments.command.as_deref(), &options, job::OUTCOMES);
    } else if options.latex {
        return Err(Error::invalid("a batch answers in JSON; leave out --latex"));
    }
    let lines = Lines::new(input::open(arguments.file.as_deref())?, options.limits())?;

    let (tasks, queue) = mpsc::sync_channel(0);
    let queue = Arc::new(Mutex::new(queue));
    for _ in 0..workers {
        let (queue, worker) = (Arc::clone(&queue), Worker::new(launcher, command_line));
        spawn(move || work(&queue, worker))?;
    }
    let (expected, records) = mpsc::sync_channel(LOOKAHEAD * workers);
    let reader = spawn(move || deal(lines, &tasks, &expected))?;

    for record in records {
        let record = record.recv().map_err(|_| Error::internal("a line of the batch was lost"))?;
        if !print(format!("{record}\n").as_bytes())? {
            return Ok(0);
        }
    }
    reader.join().map_err(|_| Error::internal("the batch's reader failed"))?.map(|()| 0)
}

fn worker_count(options: &Options) -> usize {
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    options.threads.map_or_else(cores, usize::from)
}

fn spawn<T: Send + 'static>(
    task: impl FnOnce() -> T + Send + 'static,
) -> Result<thread::JoinHandle<T>> {
    thread::Builder::new()
        .spawn(task)
        .map_err(|error| limit_error(format!("cannot start a thread: {error} (--threads)")))
}

/// Hands out the lines, and tells the writer in which order to wait for their records.
fn deal(
    mut lines: Lines,
    tasks: &SyncSender<Task>,
    expected: &SyncSender<Receiver<Value>>,
) -> Result<()> {
    for number in 1.. {
        let Some(line) = lines.next().map_err(input::unreadable)? else { break };
        if line.as_ref().is_ok_and(|line| line.trim().is_empty()) {
            continue;
        }
        let (sender, receiver) = mpsc::sync_channel(1);
        if expected.send(receiver).is_err() || tasks.send((number, line, sender)).is_err() {
            break;
        }
    }
    Ok(())
}

fn work(queue: &Mutex<Receiver<Task>>, mut worker: Worker) {
    let next = || queue.lock().ok()?.recv().ok();
    while let Some((number, line, sender)) = next() {
        let id = line.as_deref().ok().and_then(job::id);
        let outcome =
            line.and_then(|line| worker.ask(&line)).unwrap_or_else(|error| job::failure(&error));
        let keys = [("line".to_owned(), number.into())]
            .into_iter()
            .chain(id.map(|id| ("id".to_owned(), id)));
        let _ = sender.send(keys.chain(outcome).collect());
    }
}
