//! Builders of curves, and checks that share no code with the crate's own proofs.

use luroth_algebra::{AlgebraicField, NumberField, RationalFunction};
use luroth_curves::{Component, Parametrization, PlaneCurve};
use luroth_poly_core::{Context, Integer, Integers, MPoly, Matrix, Poly, Ring, Rng};
use luroth_poly_native::Native;

pub(crate) type P = MPoly<Native>;
pub(crate) type Curve = PlaneCurve<Native>;
pub(crate) type Field = NumberField<Native>;

pub(crate) const EXAMPLE_1: &str = "y + x + 2y^3 + 13/4 x y^2 + 13/3 x^2 y + 6x^3 + y^5 + 9/4 x y^4 + 4x^2 y^3 + 9x^3 y^2 + 4x^4 y + 9x^5";
pub(crate) const EXAMPLE_2: &str = "1251y^4 + 5184x y^3 + 5354x^2 y^2 + 115x^4 - 9552x y^4 - 22496x^2 y^3 \
    - 5424x^3 y^2 - 160x^4 y + 22080x^2 y^4 + 17472x^3 y^3 - 13824x^3 y^4";

pub(crate) fn context() -> Context {
    Context::new()
}

/// In x, y, the generator a and the parameter t, which are the variables 0 to 3.
pub(crate) fn poly(text: &str) -> P {
    luroth_syntax::polynomial(text, &["x", "y", "a", "t"]).unwrap()
}

pub(crate) fn curve(text: &str) -> Curve {
    Curve::new(&poly(text)).unwrap()
}

pub(crate) fn field(minimal: &str) -> Field {
    Field::new(&poly(minimal).to_univariate(2).unwrap(), &context()).unwrap()
}

/// A polynomial in t over the field.
pub(crate) fn random_form(rng: &mut Rng, field: &Field, degree: usize, bits: u64) -> P {
    let mut number = || {
        (0..field.degree() as u64).map(|k| P::var(2).pow(k).scale(&rng.integer(bits))).sum::<P>()
    };
    (0..=degree as u64).map(|i| number() * P::var(3).pow(i)).sum::<P>()
        + P::var(3).pow(degree as u64).scale(&(Integer::one() << bits))
}

/// The curve of a parametrization in t.
pub(crate) fn implicit(field: &Field, [x, y, z]: &[P; 3]) -> Curve {
    let resultant = (P::var(0) * z - x).resultant(&(P::var(1) * z - y), 3, &context()).unwrap();
    Curve::over(field, &resultant).unwrap()
}

/// A curve of this very degree that has a parametrization with coefficients of about this size.
pub(crate) fn random_rational(rng: &mut Rng, field: &Field, degree: usize, bits: u64) -> Curve {
    loop {
        let curve = implicit(field, &[(); 3].map(|()| random_form(rng, field, degree, bits)));
        if curve.degree() == degree && curve.components(&context()).unwrap()[0].multiplicity() == 1
        {
            return curve;
        }
    }
}

/// The curve's form at three polynomials.
pub(crate) fn pull_back(curve: &Curve, forms: &[P; 3]) -> P {
    let terms = curve
        .equation()
        .terms()
        .map(|(m, c)| {
            let rest = curve.degree() as u32 - m[0] - m[1];
            (m.with(3, rest), c.clone())
        })
        .collect::<Vec<_>>();
    P::from_terms(terms).compose(&[forms[0].clone(), forms[1].clone(), P::var(2), forms[2].clone()])
}

pub(crate) fn random_projective_map(rng: &mut Rng) -> [P; 3] {
    let ring = Integers::<Native>::new();
    loop {
        let matrix = Matrix::from_fn(3, 3, |_, _| rng.signed(2).into());
        if !matrix.determinant(&ring).is_zero() {
            return [0, 1, 2].map(|i| {
                P::var(0).scale(&matrix[(i, 0)])
                    + P::var(1).scale(&matrix[(i, 1)])
                    + P::from(matrix[(i, 2)].clone())
            });
        }
    }
}

pub(crate) fn moved(rng: &mut Rng, curve: &Curve) -> Curve {
    Curve::over(curve.field(), &pull_back(curve, &random_projective_map(rng))).unwrap()
}

pub(crate) fn only_component(curve: &Curve) -> Component<Native> {
    let mut components = curve.components(&context()).unwrap();
    assert_eq!(components.len(), 1, "{curve:?}");
    components.remove(0)
}

pub(crate) fn genus(curve: &Curve) -> usize {
    only_component(curve).genus(&context()).unwrap()
}

pub(crate) fn parametrized(curve: &Curve) -> Parametrization<Native> {
    let component = only_component(curve);
    let found =
        component.parametrize(&context()).unwrap().parametrization().expect("genus 0").clone();
    assert_parametrizes(&found, &component);
    found
}

pub(crate) fn height_bits(found: &Parametrization<Native>) -> u64 {
    found.forms().iter().flat_map(Poly::coeffs).map(|c| c.numerator().height_bits()).max().unwrap()
}

/// The printed coordinates lie on the component, and the inverse leads back, at enough values of t.
pub(crate) fn assert_parametrizes(found: &Parametrization<Native>, component: &Component<Native>) {
    let (field, embedding) = (found.field(), found.embedding());
    let value = |f: &RationalFunction<Native>, point: &[_]| {
        let [top, bottom] =
            [f.numerator(), f.denominator()].map(|p| p.eval_in(field, point, |c| c.clone().into()));
        field.div_exact(&top, &bottom)
    };
    let (coordinates, inverse) =
        (found.coordinates(&context()).unwrap(), found.inverse(&context()).unwrap());
    for t in [101, -203, 307].map(|t| field.int(t)) {
        let [x, y] =
            coordinates.each_ref().map(|c| value(c, &[t.clone(), field.generator()]).unwrap());
        let on_ground = [x.clone(), y.clone(), embedding.apply(&embedding.source().generator())];
        assert_eq!(value(&component.curve().equation().into(), &on_ground), Some(field.zero()));
        assert_eq!(value(&inverse, &[x, y, field.generator()]), Some(t));
    }
}
