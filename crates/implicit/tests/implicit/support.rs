//! Reading surfaces, moving them, and checking answers by arithmetic of the tests' own.

use luroth_implicit::{ImplicitSurface, RationalSurface, Rationality};
use luroth_poly_core::{Context, Integers, MPoly, Matrix, PrimeField, Rng};
use luroth_poly_native::Native;

pub(crate) type Poly = MPoly<Native>;

/// A polynomial in x, y, z and the generator a.
pub(crate) fn poly(text: &str) -> Poly {
    luroth_syntax::polynomial(text, &["x", "y", "z", "a"]).unwrap()
}

/// The image of a surface over Q under a random projective map.
pub(crate) fn moved(equation: &Poly, rng: &mut Rng) -> Poly {
    let degree = equation.total_degree();
    let terms =
        equation.terms().map(|(m, c)| (m.clone().with(3, (degree - m.degree()) as u32), c.clone()));
    let coordinates = [Poly::var(0), Poly::var(1), Poly::var(2), Poly::one()];
    loop {
        let matrix = Matrix::from_fn(4, 4, |_, _| rng.signed(2).into());
        if !matrix.determinant(&Integers::<Native>::new()).is_zero() {
            let linear = |row: &[_]| coordinates.iter().zip(row).map(|(x, c)| x.scale(c)).sum();
            return Poly::from_terms(terms).compose(&Vec::from_iter(matrix.rows().map(linear)));
        }
    }
}

/// The answer for an irreducible surface. A parametrization is checked at a point modulo a prime.
pub(crate) fn decide_in(
    surface: &ImplicitSurface<Native>,
    context: &Context,
) -> Rationality<Native> {
    let [component] = &surface.components(context).unwrap()[..] else { panic!("reducible") };
    let answer = component.parametrize(context).unwrap();
    if let Some(found) = answer.parametrization() {
        let place = found.field().places().next().unwrap();
        let (field, mut rng) = (place.residues(), Rng::new(5));
        let start = [(); 2].map(|()| rng.below(field.modulus()));
        let point = found.map.eval_modulo(field, &[start[0], start[1], place.generator()]).unwrap();
        let with = |generator| [&point[..], &[generator]].concat();
        let ground = place.restrict(&component.embedding().then(&found.embedding)).unwrap();
        assert_eq!(surface.equation().eval_modulo(field, &with(ground.generator())), 0);
        assert_eq!(found.inverse.eval_modulo(field, &with(place.generator())).unwrap(), start);
    }
    answer
}

pub(crate) fn decide(equation: &Poly) -> Rationality<Native> {
    decide_in(&ImplicitSurface::new(equation).unwrap(), &Context::new())
}

pub(crate) fn rational(equation: &Poly) -> RationalSurface<Native> {
    match decide(equation) {
        Rationality::Rational(found) => *found,
        other => panic!("{equation:?} is {other:?}"),
    }
}

/// The degree of the extension that the parametrization needs.
pub(crate) fn extension(found: &RationalSurface<Native>) -> usize {
    found.parametrization.as_ref().expect("a parametrization").embedding.degree()
}
