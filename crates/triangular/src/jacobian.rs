//! Algebraic dependence. In characteristic zero, functions are independent exactly if their
//! gradients are linearly independent.
//!
//! A rank modulo a prime at a point never exceeds the true one. So it can prove independence, and
//! whatever seems dependent is decided by exact elimination.

use luroth_algebra::{GroundPolys, RationalFunction};
use luroth_poly_core::{Backend, Context, MPoly, MPolyRing, Matrix, Result, Ring};

use crate::probe::Probe;

/// The functions of `size` variables that are algebraically independent of the earlier ones.
pub(crate) fn independent<B: Backend>(
    functions: &[RationalFunction<B>],
    size: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    independent_over(None, functions, size, context)
}

/// [`independent`] over a ground field, where `over` has the polynomials in those variables.
pub(crate) fn independent_over<B: Backend>(
    over: Option<&GroundPolys<B>>,
    functions: &[RationalFunction<B>],
    size: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    pivots(over, [size, functions.len()], size, size, |var, i| (&functions[i], var), context)
}

/// The variables that raise the rank of the functions as they are set free one by one. `vars` lists
/// them all, in that order. A sharp `bound` on the rank saves work.
pub(crate) fn essential<B: Backend>(
    over: Option<&GroundPolys<B>>,
    functions: &[RationalFunction<B>],
    vars: &[usize],
    bound: usize,
    context: &Context,
) -> Result<Vec<usize>> {
    let size = vars.len();
    let found = pivots(
        over,
        [functions.len(), size],
        size,
        bound,
        |i, j| (&functions[i], vars[j]),
        context,
    )?;
    Ok(found.into_iter().map(|j| vars[j]).collect())
}

/// The columns that are independent of the earlier ones, in a matrix of partial derivatives in
/// `size` variables whose rank is at most `bound`. `entry` names the function and the variable.
/// Denominators scale whole rows or columns, and are left out.
fn pivots<'a, B: Backend>(
    over: Option<&GroundPolys<B>>,
    [rows, columns]: [usize; 2],
    size: usize,
    bound: usize,
    entry: impl Fn(usize, usize) -> (&'a RationalFunction<B>, usize),
    context: &Context,
) -> Result<Vec<usize>> {
    let place = match over {
        Some(polys) => polys.places(0, context).next(),
        None => context.fields::<B>().next().map(|field| (field, Vec::new())),
    };
    if let Some((field, scalars)) = place {
        let point = [Probe::<B>::over(&field, context).point(size), scalars].concat();
        let at = |poly: &MPoly<B>| poly.eval_modulo(&field, &point);
        let image = Matrix::from_fn(rows, columns, |i, j| slope(&field, entry(i, j), at));
        let found = image.echelon(&field).pivots;
        if found.iter().copied().eq(0..rows.min(columns).min(bound)) {
            return Ok(found);
        }
    }
    let ring = MPolyRing::new();
    let column = |j| (0..rows).map(|i| slope(&ring, entry(i, j), MPoly::clone)).collect();
    exact_pivots(over, rows, (0..columns).map(column), context)
}

/// The image in a ring of the numerator of a partial derivative.
fn slope<B: Backend, R: Ring>(
    ring: &R,
    (function, var): (&RationalFunction<B>, usize),
    image: impl Fn(&MPoly<B>) -> R::Elem,
) -> R::Elem {
    let (p, q) = (function.numerator(), function.denominator());
    let [left, right] =
        [(p, q), (q, p)].map(|(a, b)| ring.mul(&image(&a.derivative(var)), &image(b)));
    ring.sub(&left, &right)
}

/// Bareiss's elimination on a basis of the covectors that vanish on the columns so far. A dependent
/// column then costs only products of its entries with minors, never of two minors.
fn exact_pivots<B: Backend>(
    over: Option<&GroundPolys<B>>,
    rows: usize,
    columns: impl Iterator<Item = Vec<MPoly<B>>>,
    context: &Context,
) -> Result<Vec<usize>> {
    let ring = MPolyRing::<B>::new();
    let mut covectors: Vec<_> = Matrix::identity(&ring, rows).rows().map(<[_]>::to_vec).collect();
    let (mut pivots, mut last_minor) = (Vec::new(), MPoly::one());
    for (index, column) in columns.enumerate() {
        context.check()?;
        let mut minors: Vec<_> = covectors.iter().map(|row| ring.dot(row, &column)).collect();
        // The divisions below are exact only while θ counts as a variable.
        let reduced = over.map(|polys| polys.reduce_all(&minors)).transpose()?;
        let values = reduced.as_ref().unwrap_or(&minors);
        let nonzero = (0..minors.len()).filter(|&i| !values[i].is_zero());
        let Some(shortest) = nonzero.min_by_key(|&i| minors[i].term_count()) else { continue };
        let (pivot, minor) = (covectors.remove(shortest), minors.remove(shortest));
        pivots.push(index);
        if covectors.is_empty() {
            break;
        }
        for (covector, own_minor) in covectors.iter_mut().zip(&minors) {
            for (entry, other) in covector.iter_mut().zip(&pivot) {
                context.check()?;
                *entry = (&*entry * &minor - other * own_minor).exact_quotient(&last_minor)?;
            }
        }
        last_minor = minor;
    }
    Ok(pivots)
}
