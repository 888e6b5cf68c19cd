//! The list of commands, and what every request and report can do.
//!
//! To add a command, write a request with `compute::<B>`, a report that implements [`Present`], and
//! a line in the list at the end of this file.

mod input;
mod json;
pub(crate) mod lenient;
pub(crate) mod option;

use std::fmt;

pub use input::Input;
use luroth_poly_core::Backend;
use serde::{Deserialize, Serialize, Serializer};
use serde_json::Value;

use crate::page::Present;
use crate::report::*;
use crate::settings::on_backend;
use crate::*;

/// Gives a report its three renderings. `$present` finds what presents it.
macro_rules! renderings {
    ($Report:ty, |$report:ident| $present:expr) => {
        impl $Report {
            fn presented(&self) -> &dyn Present {
                let $report = self;
                $present
            }

            /// The answer as the command prints it with `--json`.
            pub fn json(&self) -> Value {
                self.presented().to_json()
            }

            /// The answer as a LaTeX fragment, which needs `amsmath`.
            pub fn latex(&self) -> String {
                self.presented().to_text(true)
            }

            /// Whether the thing that was asked for exists. If not, the command exits with 1.
            pub fn exists(&self) -> bool {
                self.presented().exists()
            }
        }

        impl fmt::Display for $Report {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(&self.presented().to_text(false))
            }
        }

        impl Serialize for $Report {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                self.json().serialize(serializer)
            }
        }
    };
}

/// Gives a request the ways to run it.
macro_rules! runs {
    ($Request:ty => $Report:ty) => {
        impl $Request {
            /// Answers the request with the default settings.
            pub fn run(&self) -> Result<$Report> {
                self.run_with(&Settings::default())
            }

            /// Answers the request, on rayon's current pool of threads.
            pub fn run_with(&self, settings: &Settings) -> Result<$Report> {
                on_backend!(settings.backend, B => self.run_on::<B>(settings))
            }

            /// Answers the request on a backend of the caller's own, in place of the settings'.
            pub fn run_on<B: Backend>(&self, settings: &Settings) -> Result<$Report> {
                self.compute::<B>(settings)
            }
        }
    };
}

macro_rules! commands {
    ($($name:literal $Request:ident => $Report:ident,)*) => {
        /// Any request. In JSON it is a line of a batch.
        ///
        /// ```
        /// use luroth_api::{Report, Request};
        ///
        /// let request: Request = r#"{"command": "genus", "input": "x^4 + y^4 = 1"}"#.parse()?;
        /// let Report::Genus(report) = request.run()? else { unreachable!() };
        /// assert_eq!(report.components[0].genus, 3);
        /// # Ok::<(), luroth_api::Error>(())
        /// ```
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
        #[serde(tag = "command")]
        #[non_exhaustive]
        pub enum Request {
            $(
                #[doc = concat!("`luroth ", $name, "`.")]
                #[serde(rename = $name)]
                $Request($Request),
            )*
        }

        /// The answer to any [`Request`]. It is displayed as the command's text.
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub enum Report {
            $(
                #[doc = concat!("The answer of `luroth ", $name, "`.")]
                $Request(Box<$Report>),
            )*
        }

        impl Request {
            /// The names of the commands.
            pub const COMMANDS: &[&str] = &[$($name),*];

            /// What the request is about.
            pub fn input_mut(&mut self) -> &mut Input {
                match self {
                    $(Self::$Request(request) => &mut request.input,)*
                }
            }

            fn compute<B: Backend>(&self, settings: &Settings) -> Result<Report> {
                Ok(match self {
                    $(Self::$Request(request) => {
                        Report::$Request(request.compute::<B>(settings)?.into())
                    })*
                })
            }
        }

        runs!(Request => Report);
        renderings!(Report, |report| match report {
            $(Report::$Request(report) => &**report,)*
        });

        $(
            impl $Request {
                /// The request for this input, with the default options.
                #[allow(clippy::needless_update)]
                pub fn new(input: impl Into<Input>) -> Self {
                    Self { input: input.into(), ..Self::default() }
                }
            }

            impl From<$Request> for Request {
                fn from(request: $Request) -> Self {
                    Self::$Request(request)
                }
            }

            runs!($Request => $Report);
            renderings!($Report, |report| report);
        )*
    };
}

commands! {
    "parametrize" Parametrize => ParametrizeReport,
    "genus" Genus => GenusReport,
    "singularities" Singularities => SingularitiesReport,
    "implicitize" Implicitize => ImplicitizeReport,
    "invert" Invert => InvertReport,
    "proper" Proper => ProperReport,
    "adjoints" Adjoints => AdjointsReport,
    "index" Index => IndexReport,
    "fibre" Fibre => FibreReport,
    "decompose" Decompose => DecomposeReport,
    "image" Image => ImageReport,
    "base-points" BasePoints => BasePointsReport,
    "simplify" Simplify => SimplifyReport,
    "plot" Plot => PlotReport,
    "bezier" Bezier => BezierReport,
}
