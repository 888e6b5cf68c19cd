//! Trigonometric forms, and the choice among rational ones.

use luroth_algebra::{AlgebraicField, RationalFunction};
use luroth_curves::{NotTrigonometric, Trigonometric};
use luroth_poly_core::{Ring, Rng};
use luroth_poly_native::Native;

use crate::support::*;

fn trigonometric(curve: &Curve) -> Result<Trigonometric<Native>, NotTrigonometric> {
    parametrized(curve).trigonometric(&[], &context()).unwrap()
}

/// The numerator of a random trigonometric polynomial in tan(t/2), over (1 + t²)ⁿ.
fn random_wave(rng: &mut Rng, n: u64) -> P {
    let [cos, sin, one] = ["1 - t^2", "2t", "1 + t^2"].map(poly);
    let lower = (0..n).map(|k| {
        let [a, b] = [(); 2].map(|()| rng.signed(3));
        cos.pow(k) * (&one * a + &sin * b) * one.pow(n - k - 1)
    });
    lower.sum::<P>() + cos.pow(n)
}

/// Both writings give the same points of the curve, at angles with a rational cosine and sine.
fn assert_traces(found: &Trigonometric<Native>, curve: &Curve) {
    let field = found.extensions.last().unwrap().target();
    let value = |f: &RationalFunction<Native>, functions: &[_]| {
        let point = [functions, &[field.generator()]].concat();
        let [above, below] = [f.numerator(), f.denominator()]
            .map(|p| p.eval_in(field, &point, |c| c.clone().into()));
        field.div_exact(&above, &below).expect("a bounded curve has no pole")
    };
    for [a, b, c] in [[3, 4, 5], [-5, 12, 13], [-1, 0, 1]] {
        let [cos, sin] = [a, b].map(|n| field.div_exact(&field.int(n), &field.int(c)).unwrap());
        let mut functions = vec![cos.clone(), sin.clone()];
        for k in 1..found.multiples {
            let last = functions[2 * k - 2..].to_vec();
            functions.push(field.dot(&last, &[cos.clone(), field.neg(&sin)]));
            functions.push(field.dot(&last, &[sin.clone(), cos.clone()]));
        }
        let point = found.coordinates.each_ref().map(|f| value(f, &functions[..2]));
        assert_eq!(found.shortest.each_ref().map(|f| value(f, &functions)), point);
        assert_eq!(value(&curve.equation().into(), &point), field.zero());
    }
    assert!(!field.real_embeddings(&context()).unwrap().is_empty());
}

#[test]
fn bounded_curves_get_polynomials_just_if_they_have_two_poles() {
    let (mut rng, rationals) = (Rng::new(14), Field::rationals());
    for round in 0..12 {
        let n = 1 + round % 3;
        let has_more_poles = round >= 6 && n > 1;
        let mut below = poly("1 + t^2").pow(n - 1);
        below *= poly(if has_more_poles { "2 + t + t^2" } else { "1 + t^2" });
        let forms = [random_wave(&mut rng, n), random_wave(&mut rng, n), below];
        let curve = only_component(&implicit(&rationals, &forms)).curve().clone();
        let found = trigonometric(&curve).unwrap();
        assert_traces(&found, &curve);
        assert_eq!(found.is_polynomial, !has_more_poles, "round {round}");
    }
}

#[test]
fn curves_without_rational_points_get_at_most_two_roots() {
    let mut rng = Rng::new(15);
    for text in ["x^2 + y^2 - 3", "2x^2 + 3y^2 - 1", "x^4 - 3x^2 + y^2", "x^2 + 5y^2 - 2"] {
        let [shear, shift] = [(); 2].map(|()| rng.signed(3));
        let forms = [P::var(0) + P::var(1) * shear, P::var(1) + shift, P::one()];
        let curve = Curve::new(&pull_back(&curve(text), &forms)).unwrap();
        let found = trigonometric(&curve).unwrap();
        assert_traces(&found, &curve);
        assert!(found.extensions.len() <= 3, "{text}");
    }
}

#[test]
fn other_curves_say_why_not() {
    for (text, reason) in [
        ("y - x^2", NotTrigonometric::Unbounded),
        ("x^2 - 2y^2 - 3", NotTrigonometric::Unbounded),
        ("x^3 + y^3 - 3x y", NotTrigonometric::Unbounded),
        ("x^2 + y^2 + 1", NotTrigonometric::NotReal),
        ("x^2 + y^2", NotTrigonometric::NotReal),
    ] {
        assert_eq!(trigonometric(&curve(text)).err(), Some(reason), "{text}");
    }
}

#[test]
fn circles_of_a_rational_radius_have_the_usual_denominator() {
    let mut rng = Rng::new(16);
    for _ in 0..20 {
        let ([a, b], radius) = ([(); 2].map(|()| rng.signed(12)), 1 + rng.below(15) as i64);
        let circle = (P::var(0) - a).pow(2) + (P::var(1) - b).pow(2) - radius * radius;
        let found = parametrized(&Curve::new(&circle).unwrap());
        assert_eq!(found.forms()[2], found.field().polys().of_ints(&[1, 0, 1]), "{circle:?}");
    }
}

#[test]
fn a_graph_has_x_as_its_parameter_unless_that_is_far_longer() {
    let x_of = |text| parametrized(&curve(text)).coordinates(&context()).unwrap()[0].clone();
    for text in ["2x + 3y - 6", "x y - 6", "y - 2x^2 - 3x - 5", "8y - x^3", "y (x^2 + 4) - 8"] {
        assert_eq!(x_of(text), RationalFunction::var(0), "{text}");
    }
    assert_eq!(x_of("y - (x - 100)^5"), (P::var(0) + 100).into());
    assert_eq!(x_of("y^2 - 4x"), P::var(0).pow(2).into());
}
