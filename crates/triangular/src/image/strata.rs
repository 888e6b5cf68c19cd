//! Locally closed sets. A point is outside several varieties exactly if some product of one
//! equation of each does not vanish there.

use luroth_poly_core::{Backend, Context, MPoly, Result};

use crate::groebner::Basis;
use crate::ground::Ground;

/// The zeros of some equations at which one polynomial does not vanish.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QuasiVariety<B: Backend> {
    /// Generators of a prime ideal.
    pub equations: Vec<MPoly<B>>,
    /// A squarefree polynomial outside that ideal; 1 if nothing is left out.
    pub nonzero: MPoly<B>,
}

/// An irreducible variety without some smaller ones.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Stratum<B: Backend> {
    /// Generators of the variety's ideal.
    pub equations: Vec<MPoly<B>>,
    /// The same for each irreducible variety that is left out.
    pub except: Vec<Vec<MPoly<B>>>,
}

impl<B: Backend> Stratum<B> {
    /// Quasi-varieties with this union, none of them needless. The space has `size` coordinates.
    pub(super) fn pieces(
        &self,
        ground: Ground<B>,
        size: usize,
        context: &Context,
    ) -> Result<Vec<QuasiVariety<B>>> {
        let mut witnesses = vec![MPoly::one()];
        for generators in &self.except {
            let products = witnesses.iter().flat_map(|d| generators.iter().map(move |g| d * g));
            let products: Vec<MPoly<B>> = products.map(|d| d.radical()).collect();
            let system = [&self.equations[..], &products, ground.relation().as_slice()].concat();
            let ideal = Basis::graded(&system, context)?;
            witnesses = self.without_needless(
                ground,
                ground.radicals(&ideal.polys(), size, context)?,
                context,
            )?;
        }
        let piece = |nonzero| QuasiVariety { equations: self.equations.clone(), nonzero };
        Ok(witnesses.into_iter().map(piece).collect())
    }

    /// Drops, from the last on, each polynomial that vanishes on the variety where the others do.
    fn without_needless(
        &self,
        ground: Ground<B>,
        mut polys: Vec<MPoly<B>>,
        context: &Context,
    ) -> Result<Vec<MPoly<B>>> {
        for i in (0..polys.len()).rev() {
            let poly = [polys.remove(i)];
            if !ground
                .components(&[&self.equations[..], &polys].concat(), &poly, context)?
                .is_empty()
            {
                polys.splice(i..i, poly);
            }
        }
        Ok(polys)
    }
}
