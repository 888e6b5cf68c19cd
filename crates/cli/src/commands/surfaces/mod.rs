//! Parametrized surfaces.

use clap::Subcommand;
use luroth_poly_core::{Backend, Error, Result};
use luroth_syntax::Map;

use crate::output::Answer;
use crate::session::Session;

#[derive(Subcommand)]
pub(crate) enum Command {}

#[allow(clippy::extra_unused_type_parameters)]
pub(super) fn run<B: Backend>(command: &Command, _session: &Session) -> Result<Answer> {
    match *command {}
}

pub(super) fn adjoints<B: Backend>(
    _map: &Map<B>,
    _n: usize,
    _m: usize,
    _session: &Session,
) -> Result<Answer> {
    Err(Error::internal("`adjoints` is not available for this input"))
}
