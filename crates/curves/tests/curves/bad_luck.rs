//! Every answer, to the last digit, is the same under small primes and degenerate random choices.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use luroth_curves::{PencilDegree, PencilOptions};
use luroth_poly_core::{Context, Integer, PrimeField, Rng};
use luroth_poly_native::Native;

use crate::support::*;

const SEEDS: u64 = 24;

/// The components with their genera, parametrizations and all that follows from those.
fn parametrizations(curve: &Curve, context: &Context) -> Vec<String> {
    let mut answers = Vec::new();
    for component in curve.components(context).unwrap() {
        let rationality = component.parametrize(context).unwrap();
        answers.push(format!("{component:?} {}", component.genus(context).unwrap()));
        answers.push(format!("{rationality:?}"));
        if let Some(found) = rationality.parametrization() {
            answers.push(format!("{:?}", found.coordinates(context).unwrap()));
            answers.push(format!("{:?}", found.inverse(context).unwrap()));
            answers.push(format!("{:?}", found.polynomial(context).unwrap()));
        }
    }
    answers
}

/// The singular points and the adjoints of one degree less than the curve's.
fn singular_points(curve: &Curve, context: &Context) -> Vec<String> {
    let singularities = curve.singularities(context).unwrap();
    let adjoints = curve.adjoints(curve.degree() - 1, context).unwrap();
    vec![format!("{singularities:?}"), format!("{adjoints:?}")]
}

fn assert_same(curve: &Curve, job: impl Fn(&Curve, &Context) -> Vec<String>) {
    let expected = job(curve, &context());
    for seed in 0..SEEDS {
        let found = job(curve, &context().with_bad_luck(seed));
        assert_eq!(found, expected, "{:?} with the seed {seed}", curve.equation());
    }
}

fn over(minimal: &str, text: &str) -> Curve {
    Curve::over(&field(minimal), &poly(text)).unwrap()
}

#[test]
fn curves_over_the_rationals() {
    for text in [
        EXAMPLE_1,
        EXAMPLE_2,
        "x^2 + y^2 - 3",
        "x^3 + y^3 - 3x y",
        "(x^2 + y^2)^2 - x^2 + y^2",
        "(x^2 + y^2)^2 + x^2 + 2y^2",
        "(x^2 + y^2)^3 - 4x^2 y^2",
        "(x^2 + y^2 - 1)^3 + 27x^2 y^2",
        "(y - x^2)^2 - x^5",
        "y^2 - x^3 - x - 30030",
        "x^4 + y^4 - 210x y",
        "((x^2 - 2)^2 - 3y^2)^2 - y^7",
        "(x - 1)^3 (y - x^2)^2 (x^3 + y^3 - 1)",
    ] {
        assert_same(&curve(text), parametrizations);
        assert_same(&curve(text), singular_points);
    }
}

#[test]
fn random_rational_curves() {
    let mut rng = Rng::new(3);
    for (minimal, degree) in [("a", 3), ("a", 4), ("a", 6), ("a^2 - 2", 3), ("a^2 + 1", 4)] {
        assert_same(&random_rational(&mut rng, &field(minimal), degree, 2), parametrizations);
    }
}

#[test]
fn large_families_of_nodes_and_inverses_of_high_degree() {
    let mut rng = Rng::new(4);
    assert_same(&random_rational(&mut rng, &Field::rationals(), 6, 1), singular_points);
    assert_same(&random_rational(&mut rng, &Field::rationals(), 12, 1), parametrizations);
}

#[test]
fn curves_over_number_fields() {
    for (minimal, text) in [
        ("a^3 - 2", "x^2 + a y^2 - 1"),
        ("a^2 - 2", "(x^2 + y^2)^2 + x^2 + (3 + a) y^2"),
        ("a^2 - 2", "(x^2 - 2y^2)(y - a x^2)^2"),
        ("a^2 - 2", "x^2 - 3y^2"),
        ("a^2 + 1", "x^4 + y^4"),
        ("a^3 - 2", "(x - a)^2 (y^2 - x^5 - a)"),
    ] {
        assert_same(&over(minimal, text), parametrizations);
        assert_same(&over(minimal, text), singular_points);
    }
}

#[test]
fn conjugate_components() {
    let mut rng = Rng::new(5);
    for (minimal, degree) in [("a^2 - 3", 3), ("a^3 - 2", 2), ("a^4 + 1", 1), ("a^5 - a - 1", 1)] {
        let one = random_rational(&mut rng, &field(minimal), degree, 1).equation();
        let norm = poly(minimal).resultant(&one, 2, &context()).unwrap();
        assert_same(&Curve::new(&norm).unwrap(), parametrizations);
    }
    // The factors of the last are x ± √2 y ± √3, and no single coefficient generates their field.
    for text in ["x^14 - 2y^14", "(y^2 - x^3)^3 - 3", "(x^2 + 2y^2 - 3)^2 - 8x^2 y^2"] {
        assert_same(&curve(text), parametrizations);
    }
}

#[test]
fn pencils_and_given_points() {
    let pencils = |curve: &Curve, context: &Context| {
        let component = curve.components(context).unwrap().remove(0);
        let of_degree = |degree| {
            let mut options = PencilOptions::default();
            options.degree = degree;
            format!("{:?}", component.pencil(&options, context).unwrap().unwrap())
        };
        [None, Some(PencilDegree::OneLess)].map(of_degree).to_vec()
    };
    for text in ["x^2 + y^2 - 3", "(x^2 + y^2)^2 - x^2 + y^2", "(x^2 + y^2)^2 + x^2 + 2y^2"] {
        assert_same(&curve(text), pencils);
    }
    // The numbers are too large for the search on the conic, so the point at t = 0 is needed.
    let (field, mut rng) = (field("a^2 - 2"), Rng::new(6));
    let forms = [(); 3].map(|()| random_form(&mut rng, &field, 4, 12));
    let point =
        forms.each_ref().map(|f| field.integral(f.coeff_in(3, 0).univariate_in(2).unwrap()));
    assert_same(&implicit(&field, &forms), |curve, context| {
        let found = curve.components(context).unwrap()[0].parametrize_through(&point, context);
        assert_eq!(found.as_ref().unwrap().parametrization().unwrap().field(), &field);
        vec![format!("{found:?}")]
    });
}

/// The primes that come before the usual ones.
fn small_primes(context: &Context) -> Vec<u64> {
    context.fields::<Native>().map(|field| field.modulus()).take_while(|&p| p < 1 << 40).collect()
}

#[test]
fn curves_that_degenerate_at_every_small_prime() {
    // Below this a quartic's reduction is passed over unseen.
    const LEAST_PRIME: u64 = 17;
    let mut bad_primes = 0;
    for seed in 0..SEEDS {
        let unlucky = context().with_bad_luck(seed);
        let primes = small_primes(&unlucky);
        bad_primes += primes.iter().filter(|&&p| p >= LEAST_PRIME).count() as u64;
        let product: Integer<Native> = primes.into_iter().map(Integer::from_u64).product();
        let spoiled = |text: &str| poly(&text.replace('M', &format!("({product})")));
        let equations = ["y^2 - x^3 - x^2 - M", "(x^2 + y^2 - 1)(x^2 - y) + M (x^4 + 1)"];
        let maps = [["t^2", "t^4 + M t", "1"], ["t^4 + M t^3 + t", "t^3 + M", "M t^2 + 1"]];
        let equations = equations.map(|text| Curve::new(&spoiled(text)).unwrap());
        let images = maps.map(|forms| implicit(&Field::rationals(), &forms.map(spoiled)));
        for curve in equations.iter().chain(&images) {
            let expected = parametrizations(curve, &context());
            assert_eq!(parametrizations(curve, &unlucky), expected, "the seed {seed}");
        }
    }
    assert!(bad_primes >= SEEDS, "{bad_primes}");
}

/// How often a job reports a stage.
fn count(stage: &'static str, context: Context, job: impl Fn(&Context) + Sync) -> usize {
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&reports);
    let context = context.with_progress(move |progress| {
        counter.fetch_add(usize::from(progress.stage == stage), Ordering::Relaxed);
    });
    // Further threads would work ahead on primes that are never needed.
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| job(&context));
    reports.load(Ordering::Relaxed)
}

#[test]
fn bad_luck_reaches_the_algorithms() {
    let quintic = curve(EXAMPLE_1);
    let job = |context: &Context| {
        quintic.components(context).unwrap()[0].parametrize(context).unwrap();
    };
    // A stage that runs more often shows a choice that failed.
    for (stage, least) in [("factoring", SEEDS / 6), ("parametrizing modulo primes", SEEDS / 2)] {
        let usual = count(stage, context(), job);
        let is_more = |&seed: &u64| count(stage, context().with_bad_luck(seed), job) > usual;
        let setbacks = (0..SEEDS).filter(is_more).count() as u64;
        assert!(setbacks >= least, "{stage}: {setbacks}");
    }
}
