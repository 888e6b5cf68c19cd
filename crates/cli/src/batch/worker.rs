//! Both ends of the pipes between a batch and a worker process: a line in, an outcome back.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};
use std::sync::mpsc;

use luroth::{Error, Result};

use super::job::{self, Outcome};
use crate::options::Options;
use crate::{memory, print};

/// Starts a process when it needs one.
#[derive(Default)]
pub(super) struct Worker(Option<Process>);

impl Worker {
    pub(super) fn ask(&mut self, line: &str) -> Result<Outcome> {
        let started = self.0.take().map_or_else(Process::start, Ok);
        let mut process =
            started.map_err(|error| Error::internal(format!("cannot start a worker: {error}")))?;
        let Ok(mut outcome) = process.exchange(line) else {
            return Err(Error::internal("the worker process crashed or was killed"));
        };
        // After a timeout it is still computing, without memory it has ended, and after a panic it
        // is not to be trusted.
        let is_sound =
            outcome.get("exit").and_then(|exit| exit.as_u64()).is_some_and(|exit| exit < 3);
        if outcome.shift_remove(job::IS_LAST).is_none() && is_sound {
            self.0 = Some(process);
        }
        Ok(outcome)
    }
}

struct Process {
    child: Child,
    lines: ChildStdin,
    outcomes: BufReader<ChildStdout>,
}

impl Process {
    fn start() -> io::Result<Self> {
        let mut arguments = Vec::from_iter(std::env::args_os().skip(1));
        let end = arguments.iter().position(|argument| argument == "--").unwrap_or(arguments.len());
        arguments.insert(end, "--worker".into());
        let mut command = Command::new(std::env::current_exe()?);
        let mut child =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
        let (lines, outcomes) =
            child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        Ok(Self { child, lines, outcomes: BufReader::new(outcomes) })
    }

    fn exchange(&mut self, line: &str) -> io::Result<Outcome> {
        self.lines.write_all(format!("{}\n", line.replace('\n', " ")).as_bytes())?;
        let mut reply = String::new();
        self.outcomes.read_line(&mut reply)?;
        // Trees of infinitely near points can be deeper than the parser allows by default.
        let mut parser = serde_json::Deserializer::from_str(&reply);
        parser.disable_recursion_limit();
        Ok(parser.into_iter().next().ok_or(io::ErrorKind::UnexpectedEof)??)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// The worker's side. It computes on one thread, since the lines are what runs in parallel.
pub(super) fn serve(command: Option<&str>, batch: &Options) -> Result<u8> {
    let mut options = batch.clone();
    options.max_memory.get_or_insert_with(|| memory::default_limit(super::worker_count(batch)));
    options.threads = Some(1);
    options.start_threads()?;

    let (sender, lines) = mpsc::channel();
    super::spawn(move || {
        let _ = io::stdin().lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
        // However the batch ended, nobody waits for the line in hand.
        std::process::exit(0)
    })?;
    for line in lines {
        let outcome = job::run(&line, command, &options);
        memory::lift();
        print(job::to_line(outcome).as_bytes())?;
    }
    Ok(0)
}
