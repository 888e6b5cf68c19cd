//! Seeded inputs: an answer is picked, and the question derived from it.

use luroth_poly_conformance::Generator;
use luroth_poly_core::{Backend, Context, MPoly, Monomial, Rng, ZPoly};

/// The X, Y and Z of a random rational plane curve, with coefficients of this many bits.
pub fn curve_forms<B: Backend>(degree: usize, bits: u64) -> [ZPoly<B>; 3] {
    let mut random = Generator::new(degree as u64);
    [(); 3].map(|()| random.poly(degree, bits))
}

/// The equation in the variables 0 and 1 of the curve of [`curve_forms`]. All its singular points
/// are conjugate nodes.
pub fn rational_curve<B: Backend>(degree: usize, bits: u64) -> MPoly<B> {
    let [x, y, z] = curve_forms(degree, bits).map(|form| MPoly::from_univariate(&form, 2));
    let resultant =
        (MPoly::var(0) * &z - x).resultant(&(MPoly::var(1) * &z - y), 2, &Context::new());
    resultant.expect("nothing cancels it").primitive()
}

/// A polynomial with small random coefficients, and degrees up to `each` and in all up to `total`.
pub fn dense<B: Backend>(rng: &mut Rng, vars: u32, each: u32, total: usize) -> MPoly<B> {
    let digits =
        |index: u32| Vec::from_iter((0..vars).map(|var| index / (each + 1).pow(var) % (each + 1)));
    let monomials = (0..(each + 1).pow(vars)).map(|index| Monomial::new(digits(index)));
    MPoly::from_terms(
        monomials.filter(|m| m.degree() <= total).map(|m| (m, (2 * rng.signed(3) + 1).into())),
    )
}

/// The system of the cyclic roots.
pub fn cyclic<B: Backend>(size: usize) -> Vec<MPoly<B>> {
    let run = |start: usize, len: usize| {
        (0..len).map(|i| MPoly::var((start + i) % size)).product::<MPoly<B>>()
    };
    let sums = (1..size).map(|len| (0..size).map(|start| run(start, len)).sum());
    sums.chain([run(0, size) - 1]).collect()
}

/// As many dense equations of one degree as there are variables.
pub fn dense_system<B: Backend>(vars: u32, degree: u32) -> Vec<MPoly<B>> {
    let mut rng = Rng::new(degree.into());
    (0..vars).map(|_| dense(&mut rng, vars, degree, degree as usize)).collect()
}

/// Morgan's system from economics. It has solutions at infinity of positive dimension.
pub fn eco<B: Backend>(size: usize) -> Vec<MPoly<B>> {
    let (x, last) = (MPoly::<B>::var, size - 1);
    let lagged = |k: usize| {
        let sum: MPoly<B> = (k + 1..last).map(|i| x(i - k - 1) * x(i)).sum();
        (x(k) + sum) * x(last) - (k as i64 + 1)
    };
    (0..last).map(lagged).chain([(0..last).map(x).sum::<MPoly<B>>() + 1]).collect()
}

/// Noonburg's system of a neural network. No coordinate tells its solutions apart.
pub fn noon<B: Backend>(size: usize) -> Vec<MPoly<B>> {
    let x = MPoly::<B>::var;
    let squares: MPoly<B> = (0..size).map(|i| x(i).pow(2)).sum();
    (0..size).map(|i| x(i) * ((&squares - x(i).pow(2)) * 10 - 11) + 10).collect()
}

/// Katsura's system in `n + 1` variables.
pub fn katsura<B: Backend>(n: i64) -> Vec<MPoly<B>> {
    let u = |i: i64| usize::try_from(n - i.abs()).map_or_else(|_| MPoly::zero(), MPoly::var);
    let square = |m: i64| (-n..=n).map(|i| u(i) * u(m - i)).sum::<MPoly<B>>() - u(m);
    (0..n).map(square).chain([(-n..=n).map(u).sum::<MPoly<B>>() - 1]).collect()
}

/// Curves of high degree with few terms, few sheets or deep singular points, by name.
pub fn sparse_curves<B: Backend>() -> Vec<(&'static str, MPoly<B>)> {
    let [x, y] = [0, 1].map(MPoly::<B>::var);
    // The points of period 5 under x → x² + y, which is a prime period.
    let iterate = (0..5).fold(x.clone(), |z, _| z.pow(2) + &y);
    let dynatomic = (iterate - &x).div_exact(&(x.pow(2) + &y - &x)).unwrap_or_default();
    vec![
        ("y^2 = x^301 - x", y.pow(2) - x.pow(301) + &x),
        ("y^7 = x^60 + 3x + 1", y.pow(7) - x.pow(60) - &x * 3 - 1),
        ("Fermat, degree 200", x.pow(200) + y.pow(200) - 1),
        ("dynatomic, period 5", dynatomic),
    ]
}

/// Rational curves of high degree with many symmetries, by name.
pub fn symmetric_curves<B: Backend>() -> Vec<(&'static str, MPoly<B>)> {
    let [x, y] = [0, 1].map(MPoly::<B>::var);
    // The real part of (z + iw)ⁿ, where z² + w² is the norm.
    let real_part = |z: &MPoly<B>, norm: &MPoly<B>, n: usize| {
        let step = |[a, b]: [MPoly<B>; 2], _| [b.clone(), z * b * 2 - norm * a];
        (0..n).fold([MPoly::one(), z.clone()], step)[0].clone()
    };
    let (one, radius) = (MPoly::one(), x.pow(2) + y.pow(2));
    vec![
        ("Chebyshev, 59 and 60", real_part(&x, &one, 59) - real_part(&y, &one, 60)),
        ("rose, 60 petals", radius.pow(31) - real_part(&x, &radius, 30).pow(2)),
    ]
}

fn plane<B: Backend>(text: &str) -> MPoly<B> {
    luroth_syntax::polynomial(text, &["x", "y"]).expect("a polynomial")
}

/// A curve after some quadratic Cremona maps, each of which doubles its degree.
pub fn scrambled<B: Backend>(text: &str, steps: usize) -> MPoly<B> {
    let lines = ["x + 2y + 1", "2x - y + 3", "x + y - 1"].map(plane::<B>);
    let forms = [1, 2, 0].map(|i| &lines[i] * &lines[(i + 1) % 3]);
    (0..steps).fold(plane(text), |curve, _| {
        let degree = curve.total_degree();
        let terms = curve
            .terms()
            .map(|(m, c)| (m.clone().with(2, (degree - m.degree()) as u32), c.clone()));
        MPoly::from_terms(terms).compose(&forms).primitive()
    })
}

/// Curves through the origin by name, with the order to which their branches are expanded.
pub fn germs<B: Backend>() -> Vec<(&'static str, MPoly<B>, usize)> {
    let germs = [
        ("simple point", "x*y^3 - x + y^5 + y", 300),
        ("two close branches", "((y^2 - x^3)^2 - 4x^5y - x^7)^2 - x^12*y - x^15", 100),
        ("ten conjugates", "(y^5 - 3x^5 + x^3y^2)^2 - 2x^12 + y^13", 50),
    ];
    Vec::from(germs.map(|(name, text, order)| (name, plane(text), order)))
}
