//! Reading, scrambling and checking maps.

use luroth_algebra::bivariate;
use luroth_poly_core::{Context, MPoly, PrimeField, Ring, Rng};
use luroth_poly_native::Native;
use luroth_surfaces::{Parametrization, Simplification, base_points};
use luroth_syntax::Reader;

pub(crate) type Map = Parametrization<Native>;

/// Quadratic Cremona maps, one for each way in which three base points can lie.
pub(crate) const QUADRATIC: [&str; 5] = [
    "(t*u : s*u : s*t)",
    "(s*u : t*u : s^2 + t^2)",
    "(s^2 - 2*t*u : 2*u^2 - s*t : t^2 - s*u)",
    "(s^2 : s*t : t*u)",
    "(s^2 : s*t : t^2 - s*u)",
];

pub(crate) fn forms(text: &str) -> Vec<MPoly<Native>> {
    let reader = Reader::new().with_variables(&["s", "t", "u"]);
    reader.map(text).unwrap().forms.unwrap().polynomials
}

pub(crate) fn read(text: &str) -> Map {
    Map::new(&forms(text)).unwrap()
}

pub(crate) fn compose(outer: &Map, inner: &Map) -> Map {
    Map::new(&Vec::from_iter(outer.forms().iter().map(|f| f.compose(inner.forms())))).unwrap()
}

fn linear(rng: &mut Rng) -> Map {
    let mut rows = [0, 1, 2].map(MPoly::var);
    for i in (0..3).cycle().take(6) {
        rows[i] = &rows[i] + &rows[(i + 1 + rng.below(2) as usize) % 3] * rng.signed(1);
    }
    Map::new(&rows).unwrap()
}

/// The map after a random linear change and then this Cremona map.
pub(crate) fn scramble(map: &Map, cremona: &str, rng: &mut Rng) -> Map {
    compose(&compose(map, &linear(rng)), &compose(&read(cremona), &linear(rng)))
}

/// Five random forms with the given multiplicities at the base points of `carrier`.
pub(crate) fn through(carrier: &str, degree: usize, wanted: &[usize], rng: &mut Rng) -> Map {
    let context = Context::new();
    let points = base_points(&read(carrier), &context).unwrap();
    let field = points.forest().ground();
    let basis = points.forest().forms_through(degree, wanted, &context).unwrap();
    let basis = Vec::from_iter(basis.iter().map(|form| {
        let terms = field.to_mpoly(&bivariate::monic(field, form));
        MPoly::from_terms(terms.terms().map(|(m, c)| {
            let rest = (degree - m.degree()) as u32;
            (m.with(2, rest), c.clone())
        }))
    }));
    let mut member = |_| basis.iter().fold(MPoly::zero(), |sum, form| sum + form * rng.signed(3));
    Map::new(&[0; 5].map(&mut member)).unwrap()
}

/// Checks both compositions at a random point modulo a prime, apart from the library's own proof.
pub(crate) fn verify(input: &Map, found: &Simplification<Native>) {
    let place = found.parametrization.field().places().nth(20).unwrap();
    let (field, mut rng) = (place.residues(), Rng::new(7));
    let at = |map: &Map, point: &[u64]| {
        let point = [point, &[place.generator()]].concat();
        Vec::from_iter(map.forms().iter().map(|form| form.eval_modulo(field, &point)))
    };
    let normal = |mut point: Vec<u64>| {
        let first = *point.iter().find(|&&c| c != 0).unwrap();
        field.scale_all(&mut point, &field.div_exact(&1, &first).unwrap());
        point
    };
    let point = Vec::from_iter((0..3).map(|_| rng.below(field.modulus())));
    let moved = at(&found.transformation, &point);
    assert_eq!(normal(at(&found.parametrization, &moved)), normal(at(input, &point)));
    assert_eq!(normal(at(&found.inverse, &moved)), normal(point));
    assert!(found.adjoint_bound <= found.lower_bound);
    assert!((found.lower_bound..=input.degree()).contains(&found.parametrization.degree()));
}
