use luroth_algebra::{AlgebraicField, AlgebraicNumber, NumberField};
use luroth_poly_core::{Context, Poly, Rational, Ring, Rng, ZPoly};
use luroth_poly_native::Native;

type Field = NumberField<Native>;

/// The field with the square roots of these numbers, and those roots.
fn multiquadratic(radicands: &[i64]) -> (Field, Vec<AlgebraicNumber<Native>>) {
    let context = Context::new();
    let mut field = Field::rationals().with_radicals(&[], &context).unwrap();
    let mut roots = Vec::new();
    for &radicand in radicands {
        let extension = field.adjoin(&field.polys().of_ints(&[-radicand, 0, 1]), &context).unwrap();
        roots = roots.iter().map(|root| extension.embedding.apply(root)).collect();
        roots.push(extension.root);
        field = extension.embedding.target().clone();
    }
    (field, roots)
}

#[test]
fn adjoined_roots_stay_the_monomials_and_are_positive() {
    let (field, roots) = multiquadratic(&[2, 3, 5]);
    let monomials = field.monomials();
    assert_eq!([1, 2, 4].map(|i| monomials[i].clone())[..], roots);
    assert_eq!(monomials[6], field.mul(&roots[1], &roots[2]));
    let embeddings = field.real_embeddings(&Context::new()).unwrap();
    assert_eq!(embeddings.len(), 1);
    assert!(roots.iter().all(|root| embeddings[0].sign_of(root.numerator()) > 0));
    assert_eq!(field, Field::new(field.minimal_polynomial(), &Context::new()).unwrap());
}

#[test]
fn only_radicals_choose_among_the_real_embeddings() {
    let context = Context::new();
    let count = |minimal: &[i64]| {
        let field = Field::new(&ZPoly::from_ints(minimal), &context).unwrap();
        let field = field.with_radicals(&[field.int(3)], &context).unwrap();
        field.real_embeddings(&context).unwrap().len()
    };
    assert_eq!(count(&[-2, 0, 0, 0, 1]), 1);
    assert_eq!(count(&[1, -3, 0, 1]), 3);
    assert_eq!(count(&[-1, -1, 1]), 2);
    assert_eq!(multiquadratic(&[2, -1]).0.real_embeddings(&context).unwrap(), []);
}

#[test]
fn vectors_shrink_to_small_monomial_coordinates() {
    let (field, _) = multiquadratic(&[2, 3, 5]);
    let mut rng = Rng::new(1);
    let mut number = |bits| {
        let coordinates = [(); 8].map(|()| rng.integer(bits).into());
        field.dot(&coordinates, &field.monomials())
    };
    for _ in 0..3 {
        let small: Poly<_> = (0..4).map(|_| number(2)).collect();
        let large = field.polys().scale(&small, &number(20));
        let shrunk = field.shrink(large.coeffs(), &Context::new()).unwrap();
        let mut coordinates = shrunk.iter().flat_map(|c| field.monomial_coordinates(c));
        assert!(coordinates.all(|c| c.denominator().is_one() && c.abs() < Rational::from(8)));
        assert_eq!(field.polys().monic(&Poly::new(shrunk)), field.polys().monic(&small));
    }
}
