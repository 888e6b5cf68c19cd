//! The command line as a whole.

use std::ffi::OsString;

use clap::{Arg, CommandFactory, Parser, Subcommand};

use crate::options::Options;
use crate::{batch, commands};

/// Exact conversion and simplification of rational curves and surfaces
#[derive(Parser)]
#[command(name = "luroth", bin_name = "luroth", version, after_help = concat!(
    examples![
        r#"luroth parametrize "x^3 + y^3 = 3xy""#,
        r#"luroth implicitize "x = t^2 - 1, y = t^3 - t" --json"#,
    ],
    "\n\nExit status: 0 answered, 1 what was asked for does not exist, 2 bad input, \
     3 a limit was reached, 4 internal error.",
))]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub action: Action,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub(crate) enum Action {
    #[command(flatten)]
    Compute(Box<commands::Command>),
    Batch(batch::Arguments),
    /// Print a script that completes luroth's commands and options in a shell
    #[command(after_help = examples!["luroth completions bash", "luroth completions zsh"])]
    Completions {
        /// The shell that is to load the script
        shell: clap_complete::Shell,
    },
}

impl Cli {
    /// Parses what follows the program's name, or exits with a message.
    pub(crate) fn from_arguments(arguments: &[OsString]) -> Self {
        let line = ["luroth".into()].into_iter().chain(arguments.iter().cloned());
        Self::parse_from(protect_minus_signs(line))
    }
}

/// Keeps `-x^2 + y` and `--point -1,2` from being taken for options. Letting the input begin with
/// any hyphen would instead read a mistyped `--option` as a formula.
fn protect_minus_signs(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut protected: Vec<OsString> = Vec::new();
    for argument in arguments {
        let signed = matches!(argument.as_encoded_bytes(), [b'-', next, ..] if *next != b'-');
        if !signed || argument == "-h" || argument == "-V" || find_option(&argument).is_some() {
            protected.push(argument);
        } else if let Some(option) = protected.last_mut()
            && find_option(option).is_some_and(|option| option.get_action().takes_values())
        {
            option.extend(["=".into(), argument]);
        } else {
            protected.push(OsString::from_iter([" ".into(), argument]));
        }
    }
    protected
}

/// The option of any command that is spelt exactly so.
fn find_option(spelling: &OsString) -> Option<Arg> {
    let spelling = spelling.to_str().filter(|text| text.starts_with("--") || text.len() == 2)?;
    let cli = Cli::command();
    let mut options = cli.get_subcommands().chain([&cli]).flat_map(clap::Command::get_arguments);
    let spelt = |option: &&Arg| {
        option.get_long().is_some_and(|long| spelling == format!("--{long}"))
            || option.get_short().is_some_and(|short| spelling == format!("-{short}"))
    };
    options.find(spelt).cloned()
}
