//! Systems, and maps in any number of parameters.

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

pub(super) fn implicitize<B: Backend>(_map: &Map<B>, _session: &Session) -> Result<Answer> {
    Err(Error::internal("`implicitize` is not available for this input"))
}

pub(super) fn invert<B: Backend>(_map: &Map<B>, _session: &Session) -> Result<Answer> {
    Err(Error::internal("`invert` is not available for this input"))
}

pub(super) fn proper<B: Backend>(
    _map: &Map<B>,
    _inverse: bool,
    _session: &Session,
) -> Result<Answer> {
    Err(Error::internal("`proper` is not available for this input"))
}
