//! Parametrized curves as lists of binary forms, and the choice of their parameter.
//!
//! A list of polynomials in t stands for binary forms of the highest degree among them. Proper
//! parametrizations of a curve differ by a Möbius map, which is chosen to make the numbers small.

mod invert;
mod minimise;
mod mobius;
mod number_field;
mod reduce;
mod tangent;
mod textbook;

use luroth_poly_core::{Backend, Context, Element, Error, Integer, Integers, Poly, Result, ZPoly};

use crate::{AlgebraicNumber, bivariate};

pub use invert::{invert_forms, invert_forms_over};
pub use mobius::Mobius;
pub use number_field::reduce_forms_over;
pub use textbook::{landmark_factors, textbook_forms};

/// Forms with small coefficients, and the change of parameter that led to them.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReducedForms<E> {
    /// The new forms. Up to a common constant they are the old ones at `mobius(t)`.
    pub forms: Vec<Poly<E>>,
    /// The old parameter as a function of the new one.
    pub mobius: Mobius<E>,
}

fn degree<E: Element>(forms: &[Poly<E>]) -> usize {
    forms.iter().map(Poly::degree).max().unwrap_or(0)
}

/// Changes the coefficients of several polynomials as one vector, which must keep its length.
pub fn map_jointly<E: Element, T: Element>(
    polys: &[Poly<E>],
    change: impl FnOnce(Vec<E>) -> Result<Vec<T>>,
) -> Result<Vec<Poly<T>>> {
    let mut entries = change(polys.iter().flat_map(Poly::coeffs).cloned().collect())?.into_iter();
    Ok(polys.iter().map(|poly| entries.by_ref().take(poly.len()).collect()).collect())
}

/// A map over Q with integer entries.
pub(crate) fn integral<B: Backend>(map: &Mobius<AlgebraicNumber<B>>) -> Mobius<Integer<B>> {
    let entries = AlgebraicNumber::clear_denominators(map.0.as_flattened()).0;
    Mobius([0, 2].map(|i| [entries[i].coeff(0), entries[i + 1].coeff(0)]))
}

fn common_factor() -> Error {
    Error::invalid("the forms must be nonconstant and have no common factor")
}

/// Reparametrizes a curve over Q so that its coefficients become small.
///
/// The forms are minimised at every prime, and then reduced under SL₂(Z). The last form, which is
/// the denominator of an affine curve, gets a positive leading coefficient.
///
/// ```
/// use luroth_algebra::reduce_forms;
/// use luroth_poly_core::{Context, ZPoly};
/// use luroth_poly_native::Native;
///
/// // The parabola (u, u²) at u = 1000t + 7.
/// let forms = [&[7, 1000][..], &[49, 14_000, 1_000_000], &[1]].map(ZPoly::<Native>::from_ints);
/// let small = reduce_forms(&forms, &Context::new())?.forms;
/// assert_eq!(small, [&[0, 1][..], &[0, 0, 1], &[1]].map(ZPoly::from_ints));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn reduce_forms<B: Backend>(
    forms: &[ZPoly<B>],
    context: &Context,
) -> Result<ReducedForms<Integer<B>>> {
    bivariate::check_degree(degree(forms))?;
    let common = forms.iter().fold(ZPoly::zero(), |gcd, form| gcd.gcd(form));
    if degree(forms) == 0 || !common.is_constant() {
        return Err(common_factor());
    }
    context.stage("reducing the coefficients")?;
    let mut model = Model::primitive(forms.to_vec(), Mobius::identity(&Integers::new())).0;
    model = tangent::improve(model, context)?;
    model = minimise::minimise(model, context)?;
    model = reduce::reduce(model, context)?;
    Ok(model)
}

/// Integer forms without a common content, on their way to being reduced.
type Model<B> = ReducedForms<Integer<B>>;

impl<B: Backend> Model<B> {
    /// The model of these forms, and the content that they lose.
    fn primitive(forms: Vec<ZPoly<B>>, mobius: Mobius<Integer<B>>) -> (Self, Integer<B>) {
        let content = Integer::gcd_all(forms.iter().flat_map(Poly::coeffs));
        let forms = if content.is_one() {
            forms
        } else {
            forms.iter().map(|form| form.map(|c| c / &content)).collect()
        };
        let scale = Integer::gcd_all(mobius.0.iter().flatten());
        (Self { forms, mobius: mobius.map(|c| c / &scale) }, content)
    }

    /// The model in a new parameter, and the content that it loses.
    fn moved_with_content(&self, step: &Mobius<Integer<B>>) -> (Self, Integer<B>) {
        let ring = Integers::new();
        Self::primitive(step.substitute(&ring, &self.forms), self.mobius.after(&ring, step))
    }

    fn moved(&self, step: &Mobius<Integer<B>>) -> Self {
        self.moved_with_content(step).0
    }
}
