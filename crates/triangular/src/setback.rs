//! Why a method gave no answer, where another choice or another method still will.

use luroth_poly_core::{Error, Result};

/// What ends an attempt.
#[derive(Debug)]
pub(crate) enum Setback {
    /// A prime, a point or a linear form was special. Other choices will do.
    Unlucky,
    /// The problem is too large for this method, and the caller has another.
    TooLarge,
    /// The whole computation ends.
    Failed(Error),
}

pub(crate) type Attempt<T> = Result<T, Setback>;

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl Setback {
    /// The error for a caller that has neither another choice nor another method.
    pub(crate) fn into_error(self) -> Error {
        match self {
            Self::Unlucky => Error::internal("an unlucky choice was not made again"),
            Self::TooLarge => Error::internal("the method of last resort gave up"),
            Self::Failed(error) => error,
        }
    }
}

/// The result of an attempt, or `None` if the caller should turn to another method.
pub(crate) fn unless_too_large<T>(attempt: Attempt<T>) -> Attempt<Option<T>> {
    match attempt {
        Err(Setback::TooLarge) => Ok(None),
        attempt => attempt.map(Some),
    }
}
