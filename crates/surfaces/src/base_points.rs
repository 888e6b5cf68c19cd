//! The base points of a parametrization, and the numbers that follow from them by Bézout's theorem
//! and the genus formula.

use luroth_algebra::NumberField;
use luroth_blowup::Forest;
use luroth_poly_core::{Backend, Context, Error, MPoly, Result};

use crate::class::{Class, Lattice};
use crate::standard::Standard;
use crate::{Case, Parametrization, places};

/// The base points of a parametrized surface, from [`base_points`].
///
/// For an improper parametrization, all but [`surface_degree`](Self::surface_degree) describes the
/// cover of the surface by the parameter plane.
#[derive(Clone, Debug)]
pub struct BasePoints<B: Backend> {
    pub(crate) forest: Forest<NumberField<B>>,
    /// The class of a hyperplane section.
    pub(crate) section: Class,
    pub(crate) standard: Standard,
    /// For the choice of primes.
    pub(crate) seed: u64,
    map_degree: usize,
}

/// Finds all base points, infinitely near and conjugate ones included. Fails unless the image is a
/// surface.
///
/// ```
/// use luroth_poly_core::{Context, MPoly};
/// use luroth_poly_native::Native;
/// use luroth_surfaces::{Parametrization, base_points};
///
/// let [s, t, u] = [0, 1, 2].map(MPoly::<Native>::var);
/// let cone = Parametrization::new(&[&s * &s, &s * &t, &t * &t, &s * &u])?;
/// let points = base_points(&cone, &Context::new())?;
/// assert_eq!(points.forest().multiplicities(), [1, 1]);
/// assert_eq!((points.surface_degree(), points.sectional_genus()), (2, 0));
/// # Ok::<(), luroth_poly_core::Error>(())
/// ```
pub fn base_points<B: Backend>(
    map: &Parametrization<B>,
    context: &Context,
) -> Result<BasePoints<B>> {
    if map.degree() == 0 {
        return Err(Error::invalid("the image is a point, not a surface"));
    }
    let (forms, degree) = (map.affine()?, map.degree());
    let forest = Forest::of_system_modular(map.field(), &forms, degree, context)?;
    let (lattice, section) = (Lattice::of(&forest), Class::new(degree, &forest.multiplicities()));
    if lattice.dot(&section, &section) == 0 {
        return Err(Error::invalid("the image is a curve, not a surface"));
    }
    let (standard, seed) = (Standard::of(&lattice, &section), MPoly::fingerprint(map.forms()));
    let map_degree =
        forest.map_degree(&forms, degree, places::random(map.field(), seed, context), context)?;
    Ok(BasePoints { forest, section, standard, seed, map_degree })
}

impl<B: Backend> BasePoints<B> {
    /// The points, in families of conjugates.
    pub fn forest(&self) -> &Forest<NumberField<B>> {
        &self.forest
    }

    /// The degree of the parametrization.
    pub fn degree(&self) -> usize {
        self.section.degree as usize
    }

    /// How many parameter values give a general point of the surface; 1 for a proper map.
    ///
    /// A count of 1 is proved. A greater one is a proved upper bound, which was met in four random
    /// fibres modulo large random primes.
    pub fn map_degree(&self) -> usize {
        self.map_degree
    }

    /// The degree of the image: d² - Σm², divided by the [degree of the map](Self::map_degree).
    pub fn surface_degree(&self) -> usize {
        Lattice::of(&self.forest).dot(&self.section, &self.section) as usize / self.map_degree
    }

    /// The genus of a general hyperplane section.
    pub fn sectional_genus(&self) -> usize {
        self.standard.adjoint_number(1, 1)
    }

    /// The greatest m for which the adjoint space V(1, m) is not zero.
    pub fn adjoint_depth(&self) -> usize {
        self.standard.adjoint_depth()
    }

    /// The dimensions of V(1, m), for m from 1 to the adjoint depth.
    pub fn adjoint_numbers(&self) -> Vec<usize> {
        (1..=self.adjoint_depth() as u32).map(|m| self.standard.adjoint_number(1, m)).collect()
    }

    /// The kind of surface at which adjunction ends.
    pub fn case(&self) -> Case {
        self.standard.case()
    }

    /// Whether all the points are rational, so that conjugation fixes every class.
    pub(crate) fn are_rational(&self) -> bool {
        self.forest.families().iter().all(|family| family.count == 1)
    }
}
