//! Finding the points in the plane. Their x-coordinates are roots of a resultant, and above each
//! root the y-coordinates are those of a gcd.

use luroth_algebra::{AlgebraicField, Bivariate, Embedding, bivariate};
use luroth_poly_core::{Context, Error, Poly, Result, Ring};

use crate::Forest;
use crate::resolve::{PlanePoint, Subject, resolve};

/// Random pairs of members that are tried before a systematic search.
const RANDOM_PAIRS: u32 = 8;

impl<K: AlgebraicField> Forest<K> {
    /// The singular points of the projective closure of a curve without repeated components.
    pub fn of_curve(field: &K, curve: &Bivariate<K::Elem>, context: &Context) -> Result<Self> {
        if curve.total_degree() == 0 {
            return Err(Error::invalid("a constant defines no curve"));
        }
        bivariate::check_degree(curve.total_degree())?;
        context.stage("finding the singular points")?;
        let polys = field.polys();
        let mut candidates = polys.one();
        if !curve.is_constant() {
            candidates = field.eliminate(curve, &polys.polys().derivative(curve), context)?;
        }
        // A singular point makes a repeated root, except on a vertical line across a graph.
        if curve.degree() > 1 {
            candidates = polys.gcd(&candidates, &polys.derivative(&candidates));
        }
        Self::of_curve_above(field, curve, &candidates, context)
    }

    /// The singular points at infinity, and those whose x is a root of `candidates`.
    pub fn of_curve_above(
        field: &K,
        curve: &Bivariate<K::Elem>,
        candidates: &Poly<K::Elem>,
        context: &Context,
    ) -> Result<Self> {
        let degree = curve.total_degree();
        bivariate::check_degree(degree)?;
        let gradient = bivariate::form_gradient(field, curve, degree);
        let points = common_zeros(field, &gradient, degree.saturating_sub(1), candidates, context)?;
        resolve(field, Subject::Curve, std::slice::from_ref(curve), degree, points, context)
    }

    /// The base points of forms of one degree without a common factor.
    pub fn of_system(
        field: &K,
        forms: &[Bivariate<K::Elem>],
        degree: usize,
        context: &Context,
    ) -> Result<Self> {
        bivariate::check_degree(degree)?;
        context.stage("finding the base points")?;
        let candidates = base_abscissae(field, forms, context)?;
        Self::of_system_above(field, forms, degree, &candidates, context)
    }

    /// The base points at infinity, and those whose x is a root of `candidates`.
    pub fn of_system_above(
        field: &K,
        forms: &[Bivariate<K::Elem>],
        degree: usize,
        candidates: &Poly<K::Elem>,
        context: &Context,
    ) -> Result<Self> {
        if forms.iter().any(|form| form.total_degree() > degree) {
            return Err(Error::invalid("a form exceeds the degree of the system"));
        }
        bivariate::check_degree(degree)?;
        let points = common_zeros(field, forms, degree, candidates, context)?;
        resolve(field, Subject::System, forms, degree, points, context)
    }
}

/// A polynomial that vanishes at the x of each affine base point; zero only if the forms have a
/// common factor.
fn base_abscissae<K: AlgebraicField>(
    field: &K,
    forms: &[Bivariate<K::Elem>],
    context: &Context,
) -> Result<Poly<K::Elem>> {
    let (polys, mut rng) = (field.polys(), context.rng(0));
    let resultant = |a: &Bivariate<K::Elem>, b: &Bivariate<K::Elem>| {
        if a.is_constant() { Ok(a.coeff(0)) } else { field.eliminate(a, b, context) }
    };
    let mut member = |range| {
        let scalars: Vec<_> = forms.iter().map(|_| polys.int(rng.signed(range))).collect();
        polys.polys().combine(forms, &scalars)
    };
    // A second resultant removes most of the first one's other roots.
    let mut first = Poly::zero();
    for range in 2..2 + RANDOM_PAIRS {
        let next = resultant(&member(range), &member(range))?;
        if first.is_zero() {
            first = next;
        } else if !next.is_zero() {
            return Ok(polys.gcd(&first, &next));
        }
    }
    // A component of one form that is not common to all divides Σ tⁱ·fᵢ for fewer values of t than
    // there are forms.
    let Some(form) = forms.iter().find(|form| !form.is_zero()) else { return Ok(first) };
    for t in 0..=form.total_degree() * (forms.len() - 1) {
        if !first.is_zero() {
            break;
        }
        let scalars = polys.powers(&polys.int(t as i64), forms.len());
        first = resultant(form, &polys.polys().combine(forms, &scalars))?;
    }
    Ok(first)
}

fn common_zeros<K: AlgebraicField>(
    field: &K,
    forms: &[Bivariate<K::Elem>],
    degree: usize,
    candidates: &Poly<K::Elem>,
    context: &Context,
) -> Result<Vec<PlanePoint<K>>> {
    let mut points = Vec::new();
    for (to_x, x) in roots(field, candidates, context)? {
        let larger = to_x.target();
        let fibres = forms
            .iter()
            .map(|form| bivariate::at_x(larger, &form.map(|row| to_x.apply_poly(row)), &x));
        for (to_y, y) in roots(larger, &gcd_all(larger, fibres), context)? {
            let point = [to_y.apply(&x), y, to_y.target().one()];
            points.push(PlanePoint { embedding: to_x.then(&to_y), point });
        }
    }
    let tops: Vec<_> = forms.iter().map(|form| bivariate::homogeneous_part(form, degree)).collect();
    for (embedding, y) in roots(field, &gcd_all(field, tops.iter().cloned()), context)? {
        let point = [embedding.target().one(), y, field.zero()];
        points.push(PlanePoint { embedding, point });
    }
    if tops.iter().all(|top| top.len() <= degree) {
        points.push(PlanePoint {
            embedding: Embedding::identity(field),
            point: [field.zero(), field.one(), field.zero()],
        });
    }
    Ok(points)
}

pub(crate) fn gcd_all<K: AlgebraicField>(
    field: &K,
    polys: impl Iterator<Item = Poly<K::Elem>>,
) -> Poly<K::Elem> {
    let mut gcd = Poly::zero();
    for poly in polys {
        gcd = if gcd.is_zero() { poly } else { field.polys().gcd(&gcd, &poly) };
        if gcd.len() == 1 {
            break;
        }
    }
    gcd
}

/// One root of each irreducible factor, with the way into its field.
pub(crate) fn roots<K: AlgebraicField>(
    field: &K,
    poly: &Poly<K::Elem>,
    context: &Context,
) -> Result<Vec<(Embedding<K>, K::Elem)>> {
    if poly.is_zero() {
        return Err(not_isolated());
    }
    let adjoin = |(factor, _): &(Poly<K::Elem>, usize)| {
        field.adjoin(factor, context).map(|found| (found.embedding, found.root))
    };
    field.polys().factor(poly, context)?.iter().map(adjoin).collect()
}

pub(crate) fn not_isolated() -> Error {
    Error::invalid("the curve has a repeated factor, or the forms have a common one")
}
