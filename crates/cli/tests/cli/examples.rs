//! Runs the examples in the manual and in each `--help`.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use crate::{LUROTH, Run, finish, luroth};

/// Runs a line in a scratch folder, with the built command on the path.
fn shell(line: &str) -> Run {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("examples");
    fs::create_dir_all(folder.join("docs")).unwrap();
    let path =
        format!("{}:{}", Path::new(LUROTH).parent().unwrap().display(), env::var("PATH").unwrap());
    let mut command = Command::new("sh");
    command.args(["-c", line]).env("PATH", path).current_dir(folder);
    finish(
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap(),
    )
}

/// Whether the line calls the command, and needs no backend that this build lacks.
fn is_runnable(line: &str) -> bool {
    let backends = [("native", cfg!(feature = "native")), ("flint", cfg!(feature = "flint"))];
    (line.starts_with("luroth ") || line.contains("| luroth "))
        && backends
            .iter()
            .all(|(name, built)| *built || !line.contains(&format!("--backend {name}")))
}

/// `...` stands for any number of lines.
fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        [line, rest @ ..] if line.trim() == "..." => {
            (0..=actual.len()).any(|skip| matches(rest, &actual[skip..]))
        }
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

/// Each command of the console blocks, with the output that follows it.
fn console_examples(page: &str) -> Vec<(String, String)> {
    let blocks = page.split("```console").skip(1).filter_map(|rest| rest.split("```").next());
    let example = |text: &str| {
        // A backslash continues the command on the next line.
        let end = text.match_indices('\n').map(|(i, _)| i).find(|&i| !text[..i].ends_with('\\'));
        let (command, output) = text.split_at(end.unwrap_or(text.len()));
        (command.to_owned(), output.strip_prefix('\n').unwrap_or(output).trim_end().to_owned())
    };
    blocks.flat_map(|block| block.split("\n$ ").skip(1)).map(example).collect()
}

#[test]
fn the_manual_shows_what_is_printed() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    // Cargo puts this file into a packaged crate, which has no manual beside it.
    if Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml.orig").exists() {
        return;
    }
    let docs = fs::read_dir(root.join("docs")).expect("a checkout has a manual");
    let docs = Vec::from_iter(docs.map(|entry| entry.unwrap().path()));
    assert!(docs.contains(&root.join("docs/cli.md")), "a checkout has a manual");
    let readmes = ["README.md", "crates/cli/README.md"].map(|path| root.join(path));
    // The crate's README is its documentation, where the program runs as a test.
    let [project, package] = readmes.each_ref().map(|path| fs::read_to_string(path).unwrap());
    let program = project.split("```").find(|block| block.starts_with("rust")).unwrap();
    assert!(package.contains(program), "the READMEs show different programs");
    let is_page = |path: &PathBuf| path.extension().is_some_and(|end| end == "md");
    let (mut count, mut faults) = (0, String::new());
    for path in docs.into_iter().chain(readmes).filter(is_page) {
        let examples = console_examples(&fs::read_to_string(&path).unwrap().replace("\r\n", "\n"));
        for (command, expected) in examples.iter().filter(|(command, _)| is_runnable(command)) {
            let run = shell(command);
            count += 1;
            let quiet = run.stderr.is_empty() || run.status <= 1;
            if !quiet
                || !matches(
                    &Vec::from_iter(expected.lines()),
                    &Vec::from_iter(run.stdout.trim_end().lines()),
                )
            {
                faults +=
                    &format!("\n{}\n$ {command}\n{}{}", path.display(), run.stdout, run.stderr);
            }
        }
    }
    assert!(count > 0 && faults.is_empty(), "these examples print something else:\n{faults}");
}

#[test]
fn every_help_has_examples_that_run() {
    let overview = luroth(&["--help"]).stdout;
    let listed = overview.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands =
        listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
    let helps = Vec::from_iter(commands.map(|name| luroth(&[name, "--help"]).stdout));
    assert!(helps.len() > 4);
    let mut faults = String::new();
    for help in helps.iter().chain([&overview]) {
        let (_, examples) =
            help.split_once("Examples:\n").unwrap_or_else(|| panic!("no examples:\n{help}"));
        let lines = examples.lines().map(str::trim).take_while(|line| !line.is_empty());
        for line in lines.filter(|line| is_runnable(line) && !line.contains("--file")) {
            let run = shell(line);
            if run.status > 1 {
                faults += &format!("\n$ {line}\n{}", run.stderr);
            }
        }
    }
    assert!(faults.is_empty(), "these examples fail:\n{faults}");
}
