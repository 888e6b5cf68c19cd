//! A line that joins two skew lines of a cubic surface meets it in one more point, and a general
//! point lies on just one such line.

use luroth_algebra::AlgebraicField;
use luroth_poly_core::{Backend, Context, MPoly, Monomial, Result, Ring};

use crate::numbers::{Orbit, parts, relative_polynomial, small_basis};
use crate::space::{GENERATOR, Terms, Vector};
use crate::surface::Surface;

/// The variable that runs along a chord.
const ALONG: usize = GENERATOR + 1;

/// For two lines over the surface's field.
pub(super) fn of_two<B: Backend>(
    surface: &Surface<B>,
    lines: [&Orbit<B>; 2],
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let mut ends = Vec::new();
    for (var, line) in lines.into_iter().enumerate() {
        let basis = small_basis(surface.field(), &line.points, context)?;
        let monomials = [Monomial::default().with(var, 1), Monomial::default()];
        ends.push(surface.space.assemble(&combination(&monomials, &basis)));
    }
    // On the chord P + tQ the form is t(a + bt).
    let chord = Vec::from_iter((0..4).map(|i| &ends[0][i] + &ends[1][i] * MPoly::var(ALONG)));
    let section = surface.form.compose(&chord).to_poly(ALONG);
    let third = |i: usize| section.coeff(2) * &ends[0][i] - section.coeff(1) * &ends[1][i];
    surface.space.polys.reduce_all(&Vec::from_iter((0..4).map(third)))
}

/// For two conjugate lines. With the generator g of their field, the chord of the point P + gQ and
/// its conjugate is the line of P and Q.
pub(super) fn of_conjugates<B: Backend>(
    surface: &Surface<B>,
    line: &Orbit<B>,
    context: &Context,
) -> Result<Vec<MPoly<B>>> {
    let (space, own) = (&surface.space, line.field());
    let basis = small_basis(own, &line.points, context)?;
    let turned = basis[0].iter().map(|c| own.mul(c, &own.generator())).collect();
    let split = parts(&line.inclusion, &[basis[0].clone(), turned, basis[1].clone()])?;
    let monomials = [Monomial::new([1]), Monomial::new([0, 1]), Monomial::default()];
    let part = |k: usize| {
        combination(&monomials, &Vec::from_iter(split.iter().skip(k).step_by(2).cloned()))
    };
    let both = space.assemble(&[part(0), part(1)].concat());
    let (start, end) = both.split_at(4);

    // On the chord P + tQ the form is (a + bt) times the minimal polynomial of g.
    let minimal = relative_polynomial(&line.inclusion)?;
    let outer = space.combinations(&[Monomial::default()], &[0, 2].map(|i| vec![minimal.coeff(i)]));
    let [a, b] = [surface.form.compose(start) * &outer[1], surface.form.compose(end) * &outer[0]];
    space.polys.reduce_all(&Vec::from_iter((0..4).map(|i| &b * &start[i] - &a * &end[i])))
}

/// The coordinates of the sum of each vector times its monomial.
fn combination<B: Backend>(monomials: &[Monomial], vectors: &[Vector<B>]) -> Vec<Terms<B>> {
    let coordinate =
        |i: usize| monomials.iter().cloned().zip(vectors.iter().map(|v| v[i].clone())).collect();
    (0..4).map(coordinate).collect()
}
