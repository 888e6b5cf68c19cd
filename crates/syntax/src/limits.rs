//! Bounds on what is read.

use luroth_poly_core::{Error, Result};

/// Bounds on the input. Passing one is an [`Error::Limit`], found before the work is done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The length of the text in bytes.
    pub input: usize,
    /// The depth of brackets. Each level takes a few kilobytes of the reading thread's stack.
    pub nesting: usize,
    /// The absolute value of an exponent, as in `2^100` or `1e-30`.
    pub exponent: usize,
    /// The estimated size in bytes of the input, with products and powers multiplied out.
    pub expansion: usize,
    /// The number of variables.
    pub variables: usize,
    /// The total degree of a numerator or a denominator.
    pub degree: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            input: 8 << 20,
            nesting: 256,
            exponent: 100_000,
            expansion: 64 << 20,
            variables: 64,
            degree: 2000,
        }
    }
}

impl Limits {
    /// Fails if an input of this many bytes is too long, so that a caller can stop reading it.
    pub fn check_input(&self, bytes: usize) -> Result<()> {
        Limit::Input.check(self, bytes as f64).map_err(Error::Limit)
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Limit {
    Input,
    Nesting,
    Exponent,
    Expansion,
    Variables,
    Degree,
}

impl Limit {
    /// Fails with a message that names the limit and its flag.
    pub(crate) fn check(self, limits: &Limits, value: f64) -> Result<(), String> {
        let (what, bound, unit, flag) = match self {
            Self::Input => ("the size of the input", limits.input, " bytes", "input"),
            Self::Nesting => ("the nesting", limits.nesting, " levels", "nesting"),
            Self::Exponent => ("an exponent", limits.exponent, "", "exponent"),
            Self::Expansion => ("the expanded size", limits.expansion, " bytes", "expansion"),
            Self::Variables => ("the number of variables", limits.variables, "", "variables"),
            Self::Degree => ("the degree", limits.degree, "", "degree"),
        };
        // Offsets and exponents are held in 32 bits, whatever the caller allows.
        let bound = if matches!(self, Self::Expansion) { bound } else { bound.min(1 << 30) };
        if value <= bound as f64 {
            return Ok(());
        }
        Err(format!("{what} exceeds the limit of {bound}{unit} (--max-{flag})"))
    }
}
