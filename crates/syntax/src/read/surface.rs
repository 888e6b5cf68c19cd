//! Surfaces in space, by their equation.

use luroth_poly_core::{Backend, MPoly};

use super::equation::{Equation, without_last};
use super::{Input, InputKind, Letter, Reader};
use crate::error::{ReadError, Result};
use crate::names::enumerate;

const SPACE: [&str; 3] = ["x", "y", "z"];

/// An affine surface. It is read from an equation in three variables, from a form in four, or from
/// a map with roots. [`InputKind::Surface`] makes an equation in fewer variables a cylinder.
///
/// ```
/// use luroth_poly_native::Native;
/// use luroth_syntax::{Reader, Surface, polynomial};
///
/// let cone: Surface<Native> = Reader::new().read("z = sqrt(x^2 + y^2)")?;
/// assert_eq!(cone.polynomial, polynomial("z^2 - x^2 - y^2", &["x", "y", "z"])?);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Surface<B: Backend> {
    /// The names of the variables 0, 1 and 2.
    pub variables: [String; 3],
    /// The variables after those.
    pub letters: Vec<Letter<B>>,
    /// Primitive, reduced by the letters' relations, and with a variable in it.
    pub polynomial: MPoly<B>,
    /// Sentences for the user on how the text was read.
    pub notes: Vec<String>,
}

impl Reader {
    pub(super) fn read_surface<B: Backend>(&self, text: &str) -> Result<Surface<B>> {
        let text = self.with_own_values(text);
        let input = self.subject(&text)?;
        if input.polar_equation().is_some() {
            return Err(ReadError::invalid("a polar curve is no surface"));
        }
        let equation = if input.is_map_with_roots() {
            input.image_with_roots(3)?
        } else {
            input.equation(3, &|found, _, has_roots| input.arrange_in_space(found, has_roots))?
        };
        equation.check_proper("surface", "space")?;
        let Equation { mut variables, letters, mut polynomial, mut notes, .. } = equation;
        if variables.len() == 4 {
            let lost;
            (polynomial, lost) =
                without_last(&polynomial, 4).ok_or_else(|| wrong_number(&variables))?;
            let w = variables.remove(3);
            if (0..3).all(|var| polynomial.degree(var) == 0) {
                return Err(ReadError::invalid(format!(
                    "the surface is the plane at infinity, {w} = 0"
                )));
            }
            notes.push(format!("The form is read as a projective surface, in the chart {w} = 1."));
            notes.extend(
                (lost > 0).then(|| format!("Its factor {w}, the plane at infinity, is left out.")),
            );
        }
        let variables = [0, 1, 2].map(|var| variables[var].clone());
        Ok(Surface { variables, letters, polynomial: polynomial.primitive(), notes })
    }
}

impl Input<'_> {
    /// Three or four variables, with x, y and z in their usual places.
    fn arrange_in_space(&self, mut variables: Vec<String>, has_roots: bool) -> Result<Vec<String>> {
        let place = |name: &String| SPACE.iter().position(|usual| usual.eq_ignore_ascii_case(name));
        if self.declared().is_empty() {
            variables.sort_by_key(|name| place(name).unwrap_or(SPACE.len()));
        }
        let is_cylinder = self.reader.kind == Some(InputKind::Surface)
            && variables.iter().all(|name| SPACE.contains(&name.as_str()));
        match variables.len() {
            ..3 if is_cylinder => Ok(SPACE.map(String::from).to_vec()),
            // A third letter beside x and y is likelier to be a constant.
            3 if place(&variables[2]).is_some()
                || place(&variables[0]).is_none()
                || !self.declared().is_empty() =>
            {
                Ok(variables)
            }
            4 if !has_roots && ["w", "W"].contains(&variables[3].as_str()) => Ok(variables),
            4 if !has_roots && (place(&variables[0]).is_none() || !self.declared().is_empty()) => {
                Ok(variables)
            }
            _ => Err(wrong_number(&variables)),
        }
    }
}

fn wrong_number(variables: &[String]) -> ReadError {
    ReadError::invalid(format!(
        "a surface has three variables, or four in a form, but this equation has {}; name them with --vars",
        if variables.is_empty() { "none".into() } else { enumerate(variables) }
    ))
}
