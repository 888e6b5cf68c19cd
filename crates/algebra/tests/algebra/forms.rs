use luroth_algebra::{Mobius, NumberField, invert_forms, reduce_forms};
use luroth_poly_core::{Context, Integer, Integers, Poly, Ring, Rng, ZPoly};
use luroth_poly_native::Native;

fn random_forms(rng: &mut Rng, degrees: &[usize], bits: u64) -> Vec<ZPoly<Native>> {
    let mut coeff = |is_leading| {
        if is_leading { Integer::from_u64(1 + rng.below(5)) } else { rng.integer(bits) }
    };
    degrees.iter().map(|&degree| (0..=degree).map(|i| coeff(i == degree)).collect()).collect()
}

fn height(forms: &[ZPoly<Native>]) -> u64 {
    forms.iter().map(Poly::height_bits).max().unwrap()
}

#[test]
fn a_bloating_map_is_undone() {
    let (mut rng, ring) = (Rng::new(1), Integers::new());
    let monomials = |exponents: &[usize]| {
        exponents.iter().map(|&e| Poly::monomial(Integer::one(), e)).collect::<Vec<_>>()
    };
    for round in 0..18 {
        let degree = 1 + round % 9;
        let small = match round % 3 {
            0 => random_forms(&mut rng, &[degree; 3], 4),
            1 => random_forms(&mut rng, &[degree / 2, degree, 0, degree], 40),
            _ => monomials(&[degree + 2, degree + 4, 0]),
        };
        // Repeated large factors of the determinant are the hard case for minimisation.
        let scale = rng.integer::<Native>(70).pow(1 + round as u64 % 4);
        let [first, second] =
            [(); 2].map(|()| Mobius([[(); 2]; 2].map(|row| row.map(|()| rng.integer(30)))));
        let stretch = Mobius([[scale, Integer::zero()], [Integer::zero(), Integer::one()]]);
        let bloated = first.after(&ring, &stretch).after(&ring, &second).substitute(&ring, &small);
        let reduced = reduce_forms(&bloated, &Context::new()).unwrap();
        assert!(height(&reduced.forms) <= height(&small) + 1, "round {round}: {:?}", reduced.forms);
        let moved = reduced.mobius.substitute(&ring, &bloated);
        assert!(
            moved.iter().zip(&reduced.forms).all(|(a, b)| a * &reduced.forms[0] == b * &moved[0])
        );
    }
}

#[test]
fn forms_with_a_common_factor_are_refused() {
    for forms in [
        vec![],
        vec![ZPoly::<Native>::from(3)],
        vec![ZPoly::from_ints(&[0, 1]), ZPoly::from_ints(&[0, 1, 1])],
    ] {
        assert!(reduce_forms(&forms, &Context::new()).is_err());
    }
}

#[test]
fn just_the_proper_maps_are_inverted() {
    let (mut rng, field) = (Rng::new(2), NumberField::<Native>::rationals());
    let embed = |forms: &[ZPoly<Native>]| [0, 1, 2].map(|i| forms[i].map(|c| c.clone().into()));
    for (degrees, inverse_degree) in
        [([1, 0, 0], 1), ([1, 9, 0], 1), ([3, 3, 3], 1), ([6, 6, 6], 4), ([12, 12, 12], 11)]
    {
        let forms = random_forms(&mut rng, &degrees, 3);
        let [top, bottom] =
            invert_forms(&field, &embed(&forms), &Context::new()).unwrap().expect("proper");
        assert_eq!(top.total_degree().max(bottom.total_degree()), inverse_degree);
        let [top, bottom] =
            [top, bottom].map(|form| field.substitute(&form, inverse_degree, &embed(&forms)));
        assert!(!bottom.is_zero() && top == bottom.shift_up(1));
        let twice: Vec<_> = forms
            .iter()
            .map(|form| Integers::new().polys().compose(form, &ZPoly::from_ints(&[0, 1, 1])))
            .collect();
        assert_eq!(invert_forms(&field, &embed(&twice), &Context::new()), Ok(None));
    }
}

#[test]
fn a_translation_by_thousands_of_bits_is_undone() {
    let mut rng = Rng::new(3);
    let small = random_forms(&mut rng, &[4; 3], 4);
    let far = Mobius([[Integer::one(), rng.integer(2000)], [Integer::zero(), Integer::one()]]);
    let reduced = reduce_forms(&far.substitute(&Integers::new(), &small), &Context::new());
    assert!(height(&reduced.unwrap().forms) <= height(&small));
}
