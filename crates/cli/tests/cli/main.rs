//! Tests of the built command. Each subject has a module, and uses the helpers here.

mod batch;
mod curves;
#[cfg(unix)]
mod examples;
mod frame;
mod maps;
mod plot;
#[cfg(target_os = "linux")]
mod process;
mod surfaces;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

const LUROTH: &str = env!("CARGO_BIN_EXE_luroth");

/// What a run left behind.
#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }

    /// Asserts the exit status and a part of the message, and that there is no answer.
    #[track_caller]
    fn assert_fails(&self, status: i32, cause: &str) {
        let failed = self.status == status && self.stderr.contains(cause) && self.stdout.is_empty();
        assert!(failed, "expected status {status} and {cause:?}: {self:?}");
    }
}

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(LUROTH);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap_or(-1), stdout, stderr }
}

/// Runs the command with these bytes on its standard input.
fn luroth_reading(arguments: &[&str], input: &[u8]) -> Run {
    let mut child = start(arguments);
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // The command may rightly stop reading early.
        scope.spawn(move || stdin.write_all(input).ok());
        finish(child)
    })
}

fn luroth(arguments: &[&str]) -> Run {
    luroth_reading(arguments, b"")
}
