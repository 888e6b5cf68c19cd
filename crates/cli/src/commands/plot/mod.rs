//! Pictures and Bézier data.

use clap::Subcommand;
use luroth_poly_core::{Backend, Result};

use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {}

#[allow(clippy::extra_unused_type_parameters)]
pub(super) fn run<B: Backend>(command: &Command, _session: &Session) -> Result<Answer> {
    match *command {}
}
