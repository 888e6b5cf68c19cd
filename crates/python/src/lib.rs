//! `luroth._native`: the command, and the worker that answers the package's functions.
//!
//! Both take over their process. The user's interpreter only reads the constants here, so that no
//! computation can crash it, and any can be stopped.

mod reply;

use luroth::program::Allocator;
use pyo3::pymodule;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use luroth::{BackendName, Request, program};
    use pyo3::{Python, pyfunction};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The names of the commands.
    #[pyfunction]
    fn commands() -> Vec<&'static str> {
        Request::COMMANDS.to_vec()
    }

    /// The backends of this build, with the default one first.
    #[pyfunction]
    fn backends() -> Vec<String> {
        BackendName::BUILT_IN.iter().map(BackendName::to_string).collect()
    }

    /// Runs the command and exits. `launcher` is the start of a command line that runs it again.
    #[pyfunction]
    fn main(python: Python, launcher: Vec<OsString>, arguments: Vec<OsString>) {
        python.detach(|| program::main(&launcher, &arguments));
    }

    /// Answers the requests on standard input until that ends, and exits.
    #[pyfunction]
    fn serve(python: Python, threads: Option<u16>) {
        python.detach(|| program::serve(threads, crate::reply::REPLIES));
    }
}
