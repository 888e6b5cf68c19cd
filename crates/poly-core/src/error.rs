//! The error type that all of luroth's computations share.

/// Why a computation gave no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not of the kind that the function needs. The text names the cause.
    #[error("{0}")]
    InvalidInput(String),
    /// A divisor was zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A stated limit was reached. The text names it.
    #[error("{0}")]
    Limit(String),
    /// [`Context::cancel`](crate::Context::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The context's timeout ran out.
    #[error("the timeout was reached")]
    Timeout,
    /// A result failed its own check. This is a bug in luroth, reported in place of a wrong answer.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    /// An [`Error::InvalidInput`].
    pub fn invalid(cause: impl Into<String>) -> Self {
        Self::InvalidInput(cause.into())
    }

    /// An [`Error::Internal`].
    pub fn internal(cause: impl Into<String>) -> Self {
        Self::Internal(cause.into())
    }
}

/// A result with luroth's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
