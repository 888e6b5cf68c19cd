//! Base points of linear systems: the modular methods against the exact ones.

use luroth_algebra::{AlgebraicNumber, Bivariate, FiniteField, NumberField};
use luroth_blowup::Forest;
use luroth_poly_core::{Context, Error, MPoly, Ring, Rng};
use luroth_poly_native::Native;

type Forms = Vec<Bivariate<AlgebraicNumber<Native>>>;

fn read(forms: &[MPoly<Native>]) -> Forms {
    forms.iter().map(|form| NumberField::rationals().bivariate(form).unwrap()).collect()
}

/// Quintics through conjugate points, with tangents there and satellite points at the origin.
fn systems() -> impl Iterator<Item = Forms> {
    let (x, y, mut rng) = (MPoly::var(0), MPoly::var(1), Rng::new(0));
    let pairs = [
        [y.pow(2), x.pow(3)],
        [(x.pow(2) - 2).pow(2), y.pow(2) - &x],
        [x.pow(3) - &y - 1, y.pow(2) + &x * &y - 3],
        [(x.pow(2) + 1) * &y, (y.pow(2) - 3) * &x],
    ];
    pairs.into_iter().map(move |[a, b]| {
        let mut linear = || &x * rng.signed(5) + &y * rng.signed(5) + rng.signed(5);
        let mut member = |()| {
            let mut multiple =
                |f: &MPoly<Native>| (f.total_degree()..5).fold(f.clone(), |f, _| f * linear());
            multiple(&a) + multiple(&b)
        };
        read(&[(); 4].map(&mut member))
    })
}

#[test]
fn modular_and_exact_methods_agree() {
    let (field, context) = (NumberField::rationals(), Context::new());
    for forms in systems() {
        let exact = Forest::of_system(&field, &forms, 5, &context).unwrap();
        let modular = Forest::of_system_modular(&field, &forms, 5, &context).unwrap();
        let wanted = exact.multiplicities();
        assert_eq!(modular.multiplicities(), wanted);
        for degree in 3..=6 {
            let found = exact.forms_through_modular(degree, &wanted, &context);
            assert_eq!(found, exact.forms_through(degree, &wanted, &context));
        }
    }
}

#[test]
fn an_image_modulo_a_prime_has_the_same_points() {
    let (field, context) = (NumberField::<Native>::rationals(), Context::new());
    for (forms, place) in systems().zip(field.places()) {
        let forest = Forest::of_system_modular(&field, &forms, 5, &context).unwrap();
        let prime = FiniteField::prime(place.residues());
        let image = forest.reduce(&place, &prime, &context).unwrap().unwrap();
        let mut counts = vec![0; forest.families().len()];
        for (family, &origin) in image.forest.families().iter().zip(&image.origins) {
            let (exact, origin_of) = (&forest.families()[origin], |i: usize| image.origins[i]);
            assert_eq!(family.parent.map(origin_of), exact.parent);
            assert_eq!(family.satellite_of.map(origin_of), exact.satellite_of);
            counts[origin] += family.count;
        }
        assert!(forest.families().iter().map(|family| family.count).eq(counts));
    }
}

#[test]
fn a_curve_is_followed_through_the_points() {
    let (field, context) = (NumberField::rationals(), Context::new());
    let (x, y) = (MPoly::var(0), MPoly::var(1));
    let pencil = read(&[y.pow(2), x.pow(3) + y.pow(3)]);
    let mut forest = Forest::of_system_modular(&field, &pencil, 3, &context).unwrap();
    assert_eq!(forest.multiplicities()[..3], [2, 1, 1]);
    let tangent = read(&[y]).remove(0);
    assert_eq!(forest.multiplicities_of(&tangent, 1, &context).unwrap()[..3], [1, 1, 0]);
    let [zero, one] = [0, 1].map(|n| field.int(n));
    assert!(!forest.add_point(zero.clone(), zero.clone()) && forest.add_point(one, zero));
    assert_eq!(forest.multiplicities_of(&tangent, 1, &context).unwrap().last(), Some(&1));
    assert_eq!(forest.delta(), 1);
}

#[test]
fn a_common_factor_is_refused() {
    let (x, y) = (MPoly::var(0), MPoly::var(1));
    for factor in [&x + 1, &y - &x, MPoly::one()] {
        let forms = read(&[&factor * &x, &factor * &y, factor]);
        assert!(
            Forest::of_system_modular(&NumberField::rationals(), &forms, 2, &Context::new())
                .is_err()
        );
    }
}

#[test]
fn bad_luck_changes_no_answer() {
    let (field, context) = (NumberField::rationals(), Context::new());
    let [x, y] = [0, 1].map(MPoly::var);
    let double_cover = read(&[x.pow(2) * &y, y.pow(2), x.pow(2) + &y, x.pow(2) * 3 + 1]);
    // Some members of this one lack y.
    let uneven = read(&[x.pow(2), &x * &y, x.pow(2) + &x, y]);
    let (mut declined, mut reduced) = (0, 0);
    for forms in systems().chain([double_cover, uneven]) {
        let degree = forms.iter().map(Bivariate::total_degree).max().unwrap();
        let forest = Forest::of_system(&field, &forms, degree, &context).unwrap();
        let wanted = forest.multiplicities();
        let through = forest.forms_through(degree, &wanted, &context);
        let map_degree = forest.map_degree(&forms, degree, field.places(), &context).unwrap();
        for seed in 0..20 {
            let unlucky = Context::new().with_bad_luck(seed);
            for method in [Forest::of_system, Forest::of_system_modular] {
                let found = method(&field, &forms, degree, &unlucky).unwrap();
                assert_eq!(format!("{found:?}"), format!("{forest:?}"), "{seed}");
            }
            assert_eq!(forest.forms_through_modular(degree, &wanted, &unlucky), through);
            let places = || field.places_in(&unlucky);
            assert_eq!(forest.map_degree(&forms, degree, places(), &unlucky), Ok(map_degree));
            for place in places().take_while(|place| !place.is_large()) {
                let ground = FiniteField::prime(place.residues());
                match forest.reduce(&place, &ground, &unlucky).unwrap() {
                    Some(_) => reduced += 1,
                    None => declined += 1,
                }
            }
        }
    }
    assert!(declined > 20 && reduced > 20, "{declined} and {reduced}");
}

#[test]
fn huge_degrees_are_refused() {
    let (field, context, huge) = (NumberField::rationals(), Context::new(), 2_000_000_000);
    let lines = read(&[0, 1].map(MPoly::var));
    let forest = Forest::of_system(&field, &lines, 1, &context).unwrap();
    let refusals = [
        Forest::of_system(&field, &lines, huge, &context).err(),
        Forest::of_system_modular(&field, &lines, huge, &context).err(),
        forest.forms_through(huge, &[1], &context).err(),
        forest.forms_through(1, &[huge], &context).err(),
        forest.forms_through_modular(huge, &[1], &context).err(),
        forest.multiplicities_of(&lines[0], huge, &context).err(),
    ];
    assert!(refusals.iter().all(|error| matches!(error, Some(Error::Limit(_)))), "{refusals:?}");
}
