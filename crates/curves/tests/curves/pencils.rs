use luroth_algebra::{AlgebraicNumber, Mobius};
use luroth_curves::{Parametrization, Pencil, PencilDegree, PencilOptions};
use luroth_poly_core::{Poly, Ring, Rng};
use luroth_poly_native::Native;

use crate::support::*;

type Forms = [Poly<AlgebraicNumber<Native>>; 3];

fn pencil(curve: &Curve, options: &PencilOptions<Native>) -> Pencil<Native> {
    let component = only_component(curve);
    let pencil = component.pencil(options, &context()).unwrap().expect("genus 0");
    assert_parametrizes(&pencil.parametrization, &component);
    // The member with parameter t passes through the point with parameter t.
    let field = pencil.parametrization.field();
    let [fixed, moving] = pencil.generators.each_ref().map(|h| {
        field.substitute(
            &field.bivariate(h).unwrap(),
            pencil.degree,
            pencil.parametrization.forms(),
        )
    });
    assert!(!moving.is_zero() && fixed == field.polys().neg(&moving.shift_up(1)));
    pencil
}

fn of_degree(degree: PencilDegree) -> PencilOptions<Native> {
    let mut options = PencilOptions::default();
    options.degree = Some(degree);
    options
}

/// The inverse of one, at the other, is a Möbius map that turns the one into the other.
fn assert_mobius_equivalent(one: &Parametrization<Native>, other: &Forms) {
    let (field, inverse) = (one.field(), one.inverse(&context()).unwrap());
    let pair = [inverse.numerator(), inverse.denominator()].map(|p| field.bivariate(p).unwrap());
    let degree = pair[0].total_degree().max(pair[1].total_degree());
    let [top, bottom] = pair.map(|p| field.substitute(&p, degree, other));
    let moved =
        Mobius::from_ratio(field, &top, &bottom).expect("degree 1").substitute(field, one.forms());
    let polys = field.polys();
    assert!((0..2).all(|i| polys.mul(&moved[i], &other[2]) == polys.mul(&moved[2], &other[i])));
}

#[test]
fn every_pencil_agrees_with_the_modular_route() {
    let mut rng = Rng::new(1);
    let named = [
        "2x^4 - 3x^2 y + y^2 - 2y^3 + y^4",
        "y^5 + x^2 y^3 - 3x^2 y^2 + 3x^2 y - x^2",
        "x^2 + y^2 - 3",
        "y - x^3",
        "x - 2",
        "y + 1",
    ];
    let random = [(Field::rationals(), 3), (Field::rationals(), 5), (field("a^2 + 1"), 3)]
        .map(|(field, d)| random_rational(&mut rng, &field, d, 2));
    let no_rational_point = curve("(x - 1)(2x - 3)(y^2 - x^2) - 4(x^2 - 2x + y^2)^2");
    for curve in named.map(curve).into_iter().chain(random).chain([no_rational_point]) {
        let modular = parametrized(&curve);
        for (kind, less) in
            [(PencilDegree::Same, 0), (PencilDegree::OneLess, 1), (PencilDegree::TwoLess, 2)]
        {
            let found = pencil(&curve, &of_degree(kind));
            assert_eq!(found.degree, curve.degree().saturating_sub(less).max(1));
            assert_eq!(found.parametrization.field_choice(), modular.field_choice());
            assert_mobius_equivalent(&modular, found.parametrization.forms());
        }
    }
}

#[test]
fn a_point_of_multiplicity_one_less_gives_lines() {
    for text in ["x^3 + y^3 - 3x y", "(x^2 + y^2)^2 + 3x^2 y - y^3", "y - x^5 - x"] {
        assert_eq!(pencil(&curve(text), &PencilOptions::default()).degree, 1, "{text}");
    }
}

#[test]
fn the_papers_choices_give_its_parametrization() {
    let (rationals, mut options) = (Field::rationals(), of_degree(PencilDegree::Same));
    options.point = Some([0, 0, 1].map(|c| rationals.int(c)));
    options.directions = vec![[1, 1, 1], [2, 1, 1], [1, 2, 1]];
    options.outside = Some([1, 0, 0]);
    let found = pencil(&curve(EXAMPLE_1), &options);
    let printed = [
        "1396t (4287454760689t^4 + 4774688480133t^2 + 1219359228516)",
        "-3141t (4287454760689t^4 + 3168181401528t^2 + 541937434896)",
        "429 (28498963997521t^4 + 23133701931912t^2 + 4877436914064)",
    ];
    let forms = printed.map(|text| poly(text).to_univariate(3).unwrap().map(|c| c.clone().into()));
    assert_mobius_equivalent(&found.parametrization, &forms);
    // Its pencil is the printed one too: that is spanned by a member free of z⁵ and one other.
    let member = poly(
        "260832y - 17160x + 560274y^3 + 66495x y^2 + 1323322x^2 y - 51480x^3 + 299442y^5 + 57915x y^4 + 1429428x^2 y^3 + 115830x^3 y^2 + 1661088x^4 y",
    );
    let [a, b] = found.generators.each_ref().map(|h| h.coeff_in(0, 0).coeff_in(1, 0));
    assert_eq!(
        (&found.generators[0] * b - &found.generators[1] * a).primitive(),
        member.primitive()
    );
}

#[test]
fn positive_genus_has_no_pencil() {
    assert!(
        only_component(&curve("y^2 - x^3 - 1"))
            .pencil(&PencilOptions::default(), &context())
            .unwrap()
            .is_none()
    );
}
