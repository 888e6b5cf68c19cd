//! The adjoint spaces V(n, m): the forms of the class nH + mK.
//!
//! They have degree nd - 3m and order at least nmᵢ - m at each base point. Their dimensions, and the
//! images of the maps that they define, do not depend on the choice of a proper parametrization.

use luroth_algebra::{NumberField, bivariate};
use luroth_poly_core::{Backend, Context, Error, MPoly, Result, Ring};

use crate::BasePoints;
use crate::class::Lattice;
use crate::cremona::cancel;
use crate::parametrization::{Affine, to_forms};

/// The conditions on forms of this degree fill about a gigabyte.
const MAX_DEGREE: i64 = 120;

/// An adjoint space, from [`BasePoints::adjoint_space`]. Over a number field, variable 3 is the
/// generator.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct AdjointSpace<B: Backend> {
    /// The degree nd - 3m of its forms, which is negative for large m.
    pub degree: i64,
    /// The greatest factor over the field that all its forms share; 1 for the zero space.
    pub common_factor: MPoly<B>,
    /// The coordinates of the adjoint map. Times the common factor they are a basis.
    pub map: Vec<MPoly<B>>,
    /// The products, where multiplying would leave high powers of a generator.
    reduced_basis: Option<Vec<MPoly<B>>>,
}

impl<B: Backend> AdjointSpace<B> {
    /// A basis.
    pub fn basis(&self) -> Vec<MPoly<B>> {
        let products = || self.map.iter().map(|form| form * &self.common_factor).collect();
        self.reduced_basis.clone().unwrap_or_else(products)
    }
}

impl<B: Backend> BasePoints<B> {
    /// The dimension of V(n, m). Unless m is 0, it takes no linear algebra.
    pub fn adjoint_number(&self, n: u16, m: u16, context: &Context) -> Result<usize> {
        if m == 0 && self.sectional_genus() > 0 {
            return Ok(self.adjoint_space(n, m, context)?.map.len());
        }
        Ok(self.standard.adjoint_number(n, m.into()))
    }

    /// The space V(n, m). Fails with [`Error::Limit`] if it has forms of a degree above 120.
    pub fn adjoint_space(&self, n: u16, m: u16, context: &Context) -> Result<AdjointSpace<B>> {
        let canonical = Lattice::of(&self.forest).canonical();
        let class = self.section.times(n.into()).plus(m.into(), &canonical);
        if m > 0 && self.standard.adjoint_number(n, m.into()) == 0 {
            let (common_factor, map) = (MPoly::one(), Vec::new());
            return Ok(AdjointSpace {
                degree: class.degree,
                common_factor,
                map,
                reduced_basis: None,
            });
        }
        if class.degree > MAX_DEGREE {
            return Err(Error::Limit(format!(
                "the adjoint forms have degree {}, and the limit is {MAX_DEGREE}",
                class.degree
            )));
        }
        let (field, (degree, multiplicities)) = (self.forest.ground(), class.conditions());
        let basis = self.forest.forms_through_modular(degree, &multiplicities, context)?;
        if !field.is_rational() && !basis.is_empty() {
            return over_number_field(field, &basis, degree, context);
        }
        let integral = |form| to_forms(field, &[bivariate::monic(field, form)], degree);
        let basis = Vec::from_iter(basis.iter().flat_map(integral));
        let common_factor = MPoly::gcd_all(&basis);
        let map = basis.iter().map(|form| form.exact_quotient(&common_factor));
        let map = map.collect::<Result<_>>()?;
        Ok(AdjointSpace { degree: class.degree, common_factor, map, reduced_basis: None })
    }
}

/// The space with this basis, which is not empty.
fn over_number_field<B: Backend>(
    field: &NumberField<B>,
    basis: &[Affine<B>],
    degree: usize,
    context: &Context,
) -> Result<AdjointSpace<B>> {
    let integral = |forms: &[Affine<B>], degree| {
        let monic = forms.iter().map(|form| bivariate::monic(field, form));
        Vec::from_iter(monic.flat_map(|form| to_forms(field, &[form], degree)))
    };
    let mut map = basis.to_vec();
    let shared = cancel(field, &mut map, degree, context)?;
    let common = field.polys().polys().exact_quotient(&basis[0], &map[0])?;
    Ok(AdjointSpace {
        degree: degree as i64,
        common_factor: integral(&[common], shared).remove(0),
        map: integral(&map, degree - shared),
        reduced_basis: Some(integral(basis, degree)),
    })
}
