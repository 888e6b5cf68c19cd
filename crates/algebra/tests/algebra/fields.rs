use luroth_algebra::{
    AlgebraicField, AlgebraicNumber, Bivariate, Embedding, Image, NumberField, Place, bivariate,
    lift, lift_over,
};
use luroth_poly_core::{
    Backend, Context, Field, Integer, Matrix, Poly, PrimeField, Rational, Ring, Rng, ZPoly, modular,
};
use luroth_poly_native::Native;

type K = NumberField<Native>;

fn fields() -> impl Iterator<Item = K> {
    let minimal = [&[0, 1][..], &[1, 0, 1], &[-5, 1, 2], &[-1, -1, 0, 1], &[7, 0, 3, 0, 0, 5]];
    minimal.into_iter().map(|coeffs| K::new(&ZPoly::from_ints(coeffs), &Context::new()).unwrap())
}

fn number(rng: &mut Rng, field: &K, bits: u64) -> AlgebraicNumber<Native> {
    let integral = field.integral((0..field.degree()).map(|_| rng.integer(bits)).collect());
    field.div(&integral, &field.int(1 + rng.below(9) as i64)).unwrap()
}

fn monic(rng: &mut Rng, field: &K, degree: usize) -> Poly<AlgebraicNumber<Native>> {
    (0..degree).map(|_| number(rng, field, 12)).chain([field.one()]).collect()
}

#[test]
fn a_reducible_polynomial_defines_no_field() {
    for coeffs in [&[-3, 1, 2][..], &[1, 2, 1], &[5], &[]] {
        assert!(K::new(&ZPoly::from_ints(coeffs), &Context::new()).is_err());
    }
}

#[test]
fn division_undoes_multiplication() {
    let mut rng = Rng::new(1);
    for field in fields() {
        let [a, b, c] = [(); 3].map(|()| number(&mut rng, &field, 90));
        assert_eq!(field.div(&field.mul(&a, &b), &b).unwrap(), a);
        assert_eq!(field.mul(&field.inv(&c).unwrap(), &c), field.one());
        assert_eq!(
            field.dot(&[a.clone(), b.clone()], &[c.clone(), c.clone()]),
            field.mul(&field.add(&a, &b), &c)
        );
        assert_eq!(field.sub(&a, &a), field.zero());
        assert!(field.inv(&field.zero()).is_err());
    }
}

#[test]
fn products_are_factored_again() {
    let mut rng = Rng::new(2);
    for field in fields() {
        let polys = field.polys();
        let [a, b, c] = [1, 2, 3].map(|degree| monic(&mut rng, &field, degree));
        let product = polys.mul(&polys.mul(&polys.pow(&a, 2), &b), &c);
        assert_eq!(polys.gcd(&product, &polys.mul(&b, &monic(&mut rng, &field, 2))), b);
        assert_eq!(polys.factor(&product, &Context::new()).unwrap(), [(a, 2), (b, 1), (c, 1)]);
    }
}

#[test]
fn a_gcd_is_not_fooled_by_the_first_primes() {
    let spoiler: Integer<Native> = modular::primes().take(6).map(Integer::from_u64).product();
    for field in fields() {
        let (polys, shift) =
            (field.polys(), field.add(&field.generator(), &spoiler.clone().into()));
        let [a, b] = [field.generator(), shift].map(|root| Poly::new(vec![root, field.one()]));
        assert_eq!(polys.gcd(&polys.mul(&a, &b), &polys.pow(&b, 2)), b);
    }
}

#[test]
fn an_adjoined_root_is_a_root() {
    let mut rng = Rng::new(3);
    for field in fields() {
        let poly = monic(&mut rng, &field, 2);
        let extension = field.adjoin(&poly, &Context::new()).unwrap();
        let (embedding, element) = (&extension.embedding, number(&mut rng, &field, 9));
        assert_eq!(
            embedding.target().polys().eval(&embedding.apply_poly(&poly), &extension.root),
            field.zero()
        );
        assert_eq!(
            (embedding.preimage(&embedding.apply(&element)), embedding.preimage(&extension.root)),
            (Some(element), None)
        );
    }
}

#[test]
fn a_nullspace_is_annihilated() {
    let mut rng = Rng::new(4);
    for field in fields() {
        let [left, right] = [(4, 2), (2, 5)]
            .map(|(rows, cols)| Matrix::from_fn(rows, cols, |_, _| number(&mut rng, &field, 5)));
        let matrix = left.mul(&field, &right);
        assert_eq!(
            matrix.mul(&field, &matrix.clone().nullspace(&field).transpose()),
            Matrix::zero(4, 3)
        );
    }
}

#[test]
fn numbers_come_back_from_their_residues() {
    let mut rng = Rng::new(5);
    for field in fields() {
        let wanted: Vec<_> = (0..3)
            .map(|_| {
                field.div(&number(&mut rng, &field, 40), &number(&mut rng, &field, 40)).unwrap()
            })
            .collect();
        let image = |place: &Place<Native>| {
            Ok(wanted
                .iter()
                .map(|c| place.reduce(c))
                .collect::<Option<_>>()
                .map(|values| Image { shape: (), values }))
        };
        let mut candidates = 0;
        let found = lift_over(&field, &Context::new(), "", image, |(), values| {
            candidates += 1;
            Ok((values == wanted).then(|| values.to_vec()))
        });
        assert_eq!((found.unwrap(), candidates), (wanted, 1));
    }
}

#[test]
fn a_luckier_shape_replaces_what_came_before() {
    let unlucky: Vec<u64> = modular::primes().take(5).collect();
    let image = |field: &<Native as Backend>::PrimeField| {
        let shape = !unlucky.contains(&field.modulus());
        Ok(Some(Image {
            shape,
            values: vec![field.div(&field.int(if shape { -7 } else { 1 }), &3)?],
        }))
    };
    let found = lift::<Native, _, _>(&Context::new(), "", image, |&lucky, values| {
        Ok(lucky.then(|| values[0].clone()))
    });
    assert_eq!(found.unwrap(), Rational::from(-7) / 3);
}

#[test]
fn bivariate_products_are_factored_again() {
    let mut rng = Rng::new(6);
    for field in fields().filter(|field| field.degree() <= 3) {
        let plane = field.polys().polys();
        let mut random = |degree| -> Bivariate<_> {
            bivariate::monic(
                &field,
                &bivariate::from_fn(degree, |_, _| number(&mut rng, &field, 6)),
            )
        };
        let (line, conic) = (random(1), random(2));
        let product = plane.mul(&plane.pow(&line, 3), &conic);
        assert_eq!(
            bivariate::factor(&field, &product, &Context::new()).unwrap(),
            [(line, 3), (conic, 1)]
        );
    }
}

#[test]
fn substitution_agrees_with_evaluation() {
    let (mut rng, field) = (Rng::new(7), K::rationals());
    for degree in 0..12 {
        let form = bivariate::from_fn(degree, |_, _| number(&mut rng, &field, 6));
        let forms = [2, 3, 1].map(|degree| monic(&mut rng, &field, degree));
        let [x, y, z] = forms.each_ref().map(|form| field.polys().eval(form, &field.int(5)));
        let affine = bivariate::eval(
            &field,
            &form,
            &field.div(&x, &z).unwrap(),
            &field.div(&y, &z).unwrap(),
        );
        let value = field.polys().eval(&field.substitute(&form, degree, &forms), &field.int(5));
        assert_eq!(value, field.mul(&affine, &field.pow(&z, degree as u64)));
    }
}

#[test]
fn a_disguised_field_gets_its_short_polynomial_back() {
    let (mut rng, context) = (Rng::new(8), Context::new());
    for coeffs in [
        &[-6, 0, 1][..],
        &[-2, 0, 0, 1],
        &[1, 0, 0, 0, 1],
        &[-1, -1, 0, 0, 0, 1],
        &[1, 0, 0, 1, 0, 0, 1],
    ] {
        let plain = K::new(&ZPoly::from_ints(coeffs), &context).unwrap();
        let [disguise, hint] = [(); 2].map(|()| number(&mut rng, &plain, 12));
        let minimal =
            plain.norm(&Poly::new(vec![plain.neg(&disguise), plain.one()]), &context).unwrap();
        let disguised = K::new(&minimal.to_primitive(), &context).unwrap();
        let hint = Embedding::new(&disguised, &plain, &disguise).unwrap().preimage(&hint).unwrap();
        let simpler = disguised.simplify(&[hint], &context).unwrap();
        let size =
            |field: &K| field.minimal_polynomial().coeffs().iter().map(Integer::bits).sum::<u64>();
        assert_eq!(
            size(simpler.target()),
            size(&plain),
            "{:?}",
            simpler.target().minimal_polynomial()
        );
    }
}
