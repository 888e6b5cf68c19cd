//! Gcds and factorizations. By unique factorization, the factors of a product are those of its
//! parts, and a gcd is the product of the factors in common: each algorithm checks the other.

#![no_main]

use std::collections::BTreeMap;

use arbitrary::Arbitrary;
use libfuzzer_sys::fuzz_target;
use luroth_fuzz::{Terms, on_each_backend};
use luroth_poly_conformance::families;
use luroth_poly_core::{Backend, Context, MPoly, Ring};

/// The degrees in each variable.
const SHAPES: [&[u32]; 6] = [&[4], &[16], &[2, 2], &[5, 4], &[2, 3, 2], &[1, 2, 1, 2]];

#[derive(Arbitrary, Debug)]
struct Input {
    shape: u8,
    field: u8,
    parts: [Terms; 3],
}

type Powers<B> = BTreeMap<MPoly<B>, usize>;

fuzz_target!(|input: Input| on_each_backend!(check(&input)));

fn check<B: Backend>(input: &Input) -> String {
    let shape = SHAPES[usize::from(input.shape) % SHAPES.len()];
    let [a, b, c] = input.parts.each_ref().map(|terms| terms.value::<B>(shape, 7));
    let (left, right) = (&a * &c, &b * &c);
    let gcd = left.gcd(&right);
    if left.is_zero() || right.is_zero() {
        assert_eq!(gcd.pow(2), (left + right).pow(2));
        return format!("{gcd:?}");
    }

    let [of_a, of_b, of_c] = [&a, &b, &c].map(factor);
    let common = of_a.iter().filter_map(|(f, e)| Some((f.clone(), *of_b.get(f)?.min(e))));
    let content = left.content().gcd(&right.content());
    assert_eq!(gcd, (expand(common) * c.primitive()).scale(&content), "the common factors");

    let (product, mut all) = (&left * &b, Powers::new());
    for (f, e) in [of_a, of_b, of_c].into_iter().flatten() {
        *all.entry(f).or_default() += e;
    }
    assert_eq!(factor(&product), all, "the factors of a product");
    for (part, multiplicity) in product.squarefree() {
        let alike = all.iter().filter(|(_, e)| **e == multiplicity);
        assert_eq!(part, alike.map(|(f, _)| f.clone()).product(), "a squarefree part");
    }
    let univariate = (shape.len() == 1).then(|| one_variable(&left, &right, input.field));
    format!("{gcd:?} {all:?} {univariate:?}")
}

fn expand<B: Backend>(factors: impl IntoIterator<Item = (MPoly<B>, usize)>) -> MPoly<B> {
    factors.into_iter().map(|(f, e)| f.pow(e as u64)).product()
}

fn factor<B: Backend>(poly: &MPoly<B>) -> Powers<B> {
    let factors = Powers::from_iter(poly.factor(&Context::new()).unwrap());
    assert_eq!(expand(factors.clone()).scale(&poly.content()), *poly, "the factors multiply back");
    factors
}

/// The dense kernels agree with the sparse ones, and factors over a prime field multiply back.
fn one_variable<B: Backend>(a: &MPoly<B>, b: &MPoly<B>, field: u8) -> String {
    let ([u, v], context) = ([a, b].map(|poly| poly.to_univariate(0).unwrap()), Context::new());
    assert_eq!(MPoly::from_univariate(&u.gcd(&v), 0), a.gcd(b));
    let dense = u.factor(&context).unwrap().into_iter();
    assert_eq!(
        Powers::from_iter(dense.map(|(f, e)| (MPoly::from_univariate(&f, 0), e))),
        factor(a)
    );

    let fields = families::fields::<B>();
    let field = &fields[usize::from(field) % fields.len()];
    let (polys, image) = (field.polys(), (u * v).modulo(field));
    let factors = polys.factor(&image, &context).unwrap();
    let powers = factors.iter().map(|(f, e)| polys.pow(f, *e as u64));
    let leading = polys.scale(&polys.one(), &image.leading());
    assert_eq!(powers.fold(leading, |product, f| polys.mul(&product, &f)), image);
    assert_eq!(polys.roots(&image).len(), factors.iter().filter(|(f, _)| f.degree() == 1).count());
    format!("{factors:?}")
}
