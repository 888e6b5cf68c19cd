//! Races the `luroth` command against Singular and msolve: the same inputs, whole processes, one
//! thread each. The rival's fastest method counts.

mod cases;

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use cases::{Case, Rival};
use luroth_benches::duration;

/// A run that takes less than this many seconds is repeated, and its best time counts.
const SHORT: f64 = 0.5;
/// A later method gets this multiple of the best time so far, as its first run may be a slow one.
const HEADROOM: f64 = 2.0;

struct Run {
    seconds: f64,
    /// What was printed, or `None` after the timeout.
    output: Option<String>,
}

fn run_once(command: &mut Command, input: &str, timeout: Duration) -> io::Result<Run> {
    let start = Instant::now();
    // Singular's modular methods fork, and only a signal to the whole group ends them.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(command, 0);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut stdin, mut stdout) =
        child.stdin.take().zip(child.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
    let ((sender, receiver), input) = (mpsc::channel(), input.to_owned());
    std::thread::spawn(move || stdin.write_all(input.as_bytes()));
    std::thread::spawn(move || {
        let mut text = String::new();
        sender.send(stdout.read_to_string(&mut text).map(|_| text))
    });
    let output = receiver.recv_timeout(timeout).ok().transpose()?;
    let seconds = start.elapsed().as_secs_f64();
    if output.is_none() {
        Command::new("kill").args(["-KILL", "--", &format!("-{}", child.id())]).status()?;
    }
    child.kill()?;
    child.wait()?;
    // Singular reports an error on a line that starts with a question mark, and goes on.
    let failed = |text: &String| {
        text.is_empty() || text.lines().any(|line| line.trim_start().starts_with('?'))
    };
    match output {
        Some(text) if failed(&text) => Err(io::Error::other(format!("{command:?} failed: {text}"))),
        output => Ok(Run { seconds, output }),
    }
}

fn run(command: &mut Command, input: &str, timeout: Duration) -> io::Result<Run> {
    let mut best = run_once(command, input, timeout)?;
    for _ in 0..if best.output.is_some() && best.seconds < SHORT { 4 } else { 0 } {
        best.seconds = best.seconds.min(run_once(command, input, timeout)?.seconds);
    }
    Ok(best)
}

/// The rival's fastest method, with its run.
fn best_method(case: &Case, mut timeout: Duration) -> io::Result<(&'static str, Run)> {
    let mut best = ("", Run { seconds: timeout.as_secs_f64(), output: None });
    for (method, script) in &case.methods {
        let run = run_rival(case.rival, script, timeout)?;
        if run.output.is_some() && run.seconds < best.1.seconds {
            timeout = timeout.min(Duration::from_secs_f64(run.seconds * HEADROOM));
            best = (method, run);
        }
    }
    Ok(best)
}

fn run_rival(rival: Rival, script: &str, timeout: Duration) -> io::Result<Run> {
    let mut command = Command::new(rival.name());
    if rival == Rival::Singular {
        return run(command.args(["-q", "--no-rc", "--cpus=1"]), script, timeout);
    }
    // msolve reads its input more than once, so a pipe will not do.
    let path = std::env::temp_dir().join(format!("luroth-race-{}.ms", std::process::id()));
    std::fs::write(&path, script)?;
    let outcome = run(command.args(["-t", "1", "-f"]).arg(&path), "", timeout);
    std::fs::remove_file(path)?;
    outcome
}

/// The length of the longest number.
fn digits(answer: &str) -> usize {
    answer.split(|c: char| !c.is_ascii_digit()).map(str::len).max().unwrap_or(0)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [luroth, seconds, options @ ..] = &arguments[..] else {
        return Err("usage: race LUROTH TIMEOUT [OPTIONS OF LUROTH]".into());
    };
    let timeout = Duration::from_secs(seconds.parse()?);
    let mut table = None;
    for case in cases::all() {
        if table.replace(case.rival) != Some(case.rival) {
            let rival = case.rival.name();
            println!(
                "\n| job | input | luroth | {rival} | its method | ratio | digits, luroth | digits, {rival} |"
            );
            println!("|---|---|--:|--:|---|--:|--:|--:|");
        }
        let mut ours = Command::new(luroth);
        let ours = run(
            ours.arg(case.command)
                .args(["--json", "--threads", "1"])
                .args(&case.options)
                .args(options),
            &case.input,
            timeout,
        )?;
        let (method, theirs) = best_method(&case, timeout)?;
        let answer =
            ours.output.as_deref().map(serde_json::from_str::<serde_json::Value>).transpose()?;
        let our_digits =
            answer.and_then(|answer| Some(digits(&answer.pointer(case.answer)?.to_string())));
        let [ours_shown, theirs_shown] = [&ours, &theirs].map(|run| {
            run.output.as_ref().map_or(format!("> {seconds} s"), |_| duration(run.seconds))
        });
        let (ratio, bound) =
            (theirs.seconds / ours.seconds, if theirs.output.is_none() { "> " } else { "" });
        let ratio = format!("{bound}{ratio:.*}", usize::from(ratio < 10.0));
        let [ours, theirs] = [our_digits, theirs.output.as_deref().map(digits)]
            .map(|n| n.map(|n| n.to_string()).unwrap_or_default());
        println!(
            "| {} | {} | {ours_shown} | {theirs_shown} | {method} | {ratio} | {ours} | {theirs} |",
            case.command, case.name
        );
    }
    Ok(())
}
