//! Implicit equations. The image of a rational map is dense in one irreducible variety, whose
//! ideal is that of the relations among the coordinates (Gao & Chou, Theorems 2.4 and 3.6).

use luroth_algebra::RationalMap;
use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::groebner::endless;
use crate::ground::Ground;
pub use crate::relations::Restriction;
use crate::relations::{chain, check_map, graded_ideal, restrict};
use crate::{AscendingChain, space_curve};

/// The variety that a map parametrizes. Variable `i` stands for coordinate `i`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Implicitization<B: Backend> {
    /// The dimension. It is below the number of parameters if those are dependent.
    pub dimension: usize,
    /// The irreducible chain. For a hypersurface it is the one implicit equation.
    pub chain: AscendingChain<B>,
    /// The map in independent parameters.
    pub independent: Restriction<B>,
}

/// The variety that `map` parametrizes, without extraneous factors.
///
/// ```
/// use luroth_algebra::RationalMap;
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
///
/// let [u, v] = [0, 1].map(MPoly::<Native>::var);
/// let umbrella = RationalMap::new(2, vec![(&u * &v).into(), u.into(), v.pow(2).into()])?;
/// let surface = luroth_triangular::implicitize(&umbrella, &Context::new())?;
/// let [x, y, z] = [0, 1, 2].map(MPoly::var);
/// assert_eq!(surface.chain.polys(), [y.pow(2) * z - x.pow(2)]);
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn implicitize<B: Backend>(
    map: &RationalMap<B>,
    context: &Context,
) -> Result<Implicitization<B>> {
    check_map(map)?;
    let independent = restrict(map, context)?;
    let chain = AscendingChain::new(chain(&independent.map, 0, context)?)?;
    Ok(Implicitization { dimension: independent.kept.len(), chain, independent })
}

impl<B: Backend> Implicitization<B> {
    /// Generators of the variety's ideal, which unlike the chain have no other zeros. For a curve
    /// they are a least set that also generates the ideal of its projective closure.
    ///
    /// Beyond curves and hypersurfaces this takes a Gröbner basis, and can be slow.
    pub fn equations(&self, context: &Context) -> Result<Vec<MPoly<B>>> {
        let map = &self.independent.map;
        if self.dimension == 0 || self.chain.polys().len() <= 1 {
            Ok(self.chain.polys().to_vec())
        } else if self.dimension == 1 {
            space_curve::equations(map, context)
        } else {
            graded_ideal(Ground::RATIONALS, map, u64::MAX, context)?.ok_or_else(endless)
        }
    }
}
