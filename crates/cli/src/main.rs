//! The `luroth` command.

use std::env;
use std::ffi::OsString;

use luroth::program::{self, Allocator};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn main() {
    let launcher = Vec::from_iter(env::current_exe().map(OsString::from));
    program::main(&launcher, &Vec::from_iter(env::args_os().skip(1)))
}
