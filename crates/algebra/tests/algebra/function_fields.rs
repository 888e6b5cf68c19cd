use luroth_algebra::{AlgebraicField, FunctionField, GroundField, Image, Place, RationalFunction};
use luroth_poly_core::{Context, Element, Error, Field, MPoly, Matrix, Poly, Ring, Rng};
use luroth_poly_native::Native;

type Functions = FunctionField<Native>;

fn fields() -> [Functions; 2] {
    let [root, a] = [0, 1].map(MPoly::var);
    let relation = &a * root.pow(2) + &root - 2;
    [Functions::rational(2), Functions::new(1, &relation, &Context::new()).unwrap()]
}

fn element(field: &Functions, rng: &mut Rng) -> RationalFunction<Native> {
    let terms = (0..=field.constant_count()).map(|var| MPoly::var(var) * rng.signed(3));
    let top = field.value(&(terms.sum::<MPoly<Native>>() + 1));
    field.div(&top, &field.value(&(MPoly::var(1) + rng.signed(1)))).unwrap()
}

#[test]
fn division_and_factoring_undo_products() {
    for field in fields() {
        let (polys, mut rng) = (field.polys(), Rng::new(3));
        let [a, b, c] = [(); 3].map(|()| element(&field, &mut rng));
        assert_eq!(field.div(&field.mul(&a, &b), &b).unwrap(), a);
        let [f, g] = [a, b].map(|root| Poly::new(vec![root, c.clone()]));
        let product = polys.mul(&f, &g);
        assert_eq!(polys.div_exact(&product, &f), Some(g.clone()));
        assert_eq!(
            polys.div_rem(&polys.add(&product, &polys.one()), &g).unwrap(),
            [f.clone(), polys.one()]
        );
        let mut expected = [f, g].map(|factor| (polys.monic(&factor), 1));
        expected.sort();
        assert_eq!(polys.factor(&product, &Context::new()).unwrap(), expected);
    }
}

#[test]
fn a_nullspace_solves_its_equations() {
    for field in fields() {
        let mut rng = Rng::new(2);
        let matrix = Matrix::from_fn(2, 4, |_, _| element(&field, &mut rng));
        let basis = matrix.clone().nullspace(&field);
        assert_eq!(basis.row_count(), 2);
        assert!(matrix.mul(&field, &basis.transpose()).entries().iter().all(Element::is_zero));
    }
}

#[test]
fn elements_are_recovered_from_their_residues() {
    for field in fields() {
        let mut rng = Rng::new(4);
        let [a, b, c] = [(); 3].map(|()| element(&field, &mut rng));
        let hidden = [field.mul(&a, &b), field.zero(), field.pow(&c, 3)];
        for seed in 0..8 {
            let image = |place: &Place<Native>| {
                Ok::<_, Error>(
                    field.residues(place, &hidden).map(|values| Image { shape: (), values }),
                )
            };
            let prove = |(): &(), values: &[_]| Ok((values == hidden).then(|| values.to_vec()));
            let context = Context::new().with_bad_luck(seed);
            assert_eq!(field.try_lift(&context, "lifting", image, prove).unwrap(), hidden);
        }
    }
}

#[test]
fn long_entries_have_the_same_echelon_form() {
    let (field, mut rng) = (Functions::rational(2), Rng::new(5));
    let short = Matrix::from_fn(3, 4, |_, _| element(&field, &mut rng));
    let factor = field.value(&(MPoly::var(1) + MPoly::var(2) + 1).pow(6));
    let long = short.map(|c| field.mul(c, &factor));
    assert_eq!(long.echelon(&field), short.echelon(&field));
}

#[test]
fn an_extension_keeps_the_constants() {
    for field in fields() {
        let poly = field.polys().of_ints(&[1, 0, 1]);
        let extension = field.adjoin(&poly, &Context::new()).unwrap();
        let larger = extension.embedding.target();
        assert_eq!(larger.constant_count(), field.constant_count());
        assert_eq!(larger.pow(&extension.root, 2), larger.int(-1));
    }
}

#[test]
fn a_reducible_relation_is_refused() {
    let [root, a] = [0, 1].map(MPoly::<Native>::var);
    for relation in [root.pow(2) - a.pow(2), a, MPoly::var(2) + root] {
        assert!(Functions::new(1, &relation, &Context::new()).is_err());
    }
}
