//! Integers and rationals.

use std::hash::{BuildHasher, RandomState};

use luroth_poly_core::{Backend, Error, Integer, Rational};

use super::for_seeds;

fn wide<B: Backend>(n: i128) -> Integer<B> {
    let limbs = [n.unsigned_abs() as u64, (n.unsigned_abs() >> 64) as u64];
    Integer::from_limbs(&limbs) * n.signum() as i64
}

/// Around the edges of a word, arithmetic is the machine's.
pub fn agree_with_the_machine<B: Backend>() {
    let edges = [0, 1 << 31, 1 << 32, 1 << 61, 1 << 62, 1 << 63].into_iter();
    let values: Vec<i128> = edges.flat_map(|n| [n - 1, n, n + 1, 1 - n, -n, -n - 1]).collect();
    for &a in &values {
        let x = wide::<B>(a);
        assert_eq!((x.to_string(), format!("{x:+24}")), (a.to_string(), format!("{a:+24}")));
        assert_eq!(x.to_i64(), i64::try_from(a).ok());
        assert_eq!(x.to_i64().map_or(x.clone(), Integer::from), x);
        assert_eq!((x.signum(), x.to_f64()), (a.signum() as i32, a as f64));
        assert_eq!(x.bits(), u64::from(128 - a.unsigned_abs().leading_zeros()));
        assert_eq!((-&x, x.abs(), &x >> 1000), (wide(-a), wide(a.abs()), wide(a >> 127)));
        for shift in [0, 1, 31, 62, 63] {
            assert_eq!((&x << shift, &x >> shift), (wide(a << shift), wide(a >> shift)));
        }
        for modulus in [1, 2, 1 << 62, u64::MAX] {
            assert_eq!(i128::from(x.rem_u64(modulus)), a.rem_euclid(modulus.into()));
        }
        for &b in &values {
            let (y, mut sum) = (wide(b), x.clone());
            sum.add_mul(&x, &y);
            assert_eq!(
                [&x + &y, &x - &y, &x * &y, sum],
                [a + b, a - b, a * b, a + a * b].map(wide)
            );
            assert_eq!(x.cmp(&y), a.cmp(&b));
            let floor = (b != 0).then(|| (a * b.signum()).div_euclid(b.abs()));
            assert_eq!(x.div_mod_floor(&y), floor.map(|q| (wide(q), wide(a - q * b))));
        }
    }
}

/// The ring axioms, and each kind of division.
pub fn ring_and_division<B: Backend>() {
    for_seeds::<B>(400, |random| {
        let [a, b] = [(); 2].map(|()| random.awkward());
        let c = random.integer(3000);
        assert_eq!((&a + &b) * &c, &c * &a + &b * &c);
        assert_eq!(&a - &c + &c, a);
        let hasher = RandomState::new();
        assert_eq!(hasher.hash_one(&a + &c - &c), hasher.hash_one(&a));
        assert_eq!(a.pow(3), &a * &a * &a);
        assert_eq!((&c << 70) >> 135, &c / (Integer::one() << 65));
        assert_eq!((&c * &b).div_exact(&b), (!b.is_zero()).then(|| c.clone()));
        if let Some((q, r)) = c.div_mod_floor(&b) {
            assert_eq!(q * &b + &r, c);
            assert!(r.abs() < b.abs() && r.signum() != -b.signum());
            assert_eq!(c.div_exact(&b).is_some(), r.is_zero());
            let least = c.symmetric_rem(&b);
            assert!(least.abs() * 2 <= b.abs() && c.div_round(&b) * &b + least == c);
        }
    });
}

/// Text and limbs lose nothing, and malformed text is refused.
pub fn conversions<B: Backend>() {
    for_seeds::<B>(100, |random| {
        let n = random.awkward() * random.awkward().pow(20);
        assert_eq!(n.to_string().parse(), Ok(n.clone()));
        let mut limbs = n.to_limbs();
        assert_ne!(limbs.last(), Some(&0));
        limbs.extend([0, 0]);
        assert_eq!(Integer::from_limbs(&limbs), n.abs());
    });
    assert_eq!(format!("+{}7", "0".repeat(40)).parse(), Ok(Integer::<B>::from(7)));
    assert_eq!(format!("-1{}", "0".repeat(5000)).parse(), Ok(-Integer::<B>::from(10).pow(5000)));
    assert_eq!(Integer::<B>::from_u64(u64::MAX).to_limbs(), [u64::MAX]);
    for text in ["", "-", "1 2", "1_000", "0x10", "--1", "1.0", "٣"] {
        assert!(matches!(text.parse::<Integer<B>>(), Err(Error::InvalidInput(_))), "{text}");
    }
}

/// Greatest common divisors, inverses, modular powers and roots.
pub fn number_theory<B: Backend>() {
    for_seeds::<B>(300, |random| {
        let bits = random.pick(&[0, 1, 60, 900]);
        let common = random.nonzero(bits);
        let [a, b] = [(); 2].map(|()| random.awkward() * &common);
        let [g, u, v] = a.xgcd(&b);
        assert_eq!(u * &a + v * &b, g);
        assert_eq!(&g * a.lcm(&b), (&a * &b).abs());
        assert!(g.is_zero() || (g.signum() > 0 && (&a % &g).is_zero() && (&b % &g).is_zero()));
        assert_eq!(Integer::gcd_all([&a, &b, &a]), g);

        let inverse = a.inv_mod(&b);
        assert_eq!(inverse.is_some(), g.is_one() && b > Integer::one());
        assert!(inverse.is_none_or(|x| x == &x % &b && (x * &a % &b).is_one()));
        let e = random.below(9) as u64;
        let power = (b > Integer::one()).then(|| a.pow(e) % &b);
        assert_eq!(a.pow_mod(&Integer::from_u64(e), &b), power);

        let n = random.pick(&[1, 2, 3, 7, 64]);
        let root = a.root(n);
        assert!(root.pow(n.into()) <= a.abs() && (root + 1).pow(n.into()) > a.abs());
        assert_eq!((&a * &a).sqrt_exact(), Some(a.abs()));
        assert_eq!((&a * &a * 4 + 2).sqrt_exact(), None);
    });
    let p = (Integer::<B>::one() << 521) - 1;
    assert_eq!(Integer::from(3).pow_mod(&p, &p), Some(3.into()));
    assert_eq!(Integer::from(3).pow_mod(&(-1).into(), &p), None);
    assert_eq!((p.root(u32::MAX), Integer::<B>::from(-4).sqrt_exact()), (Integer::one(), None));
}

/// Fractions are a field, in lowest terms and in order.
pub fn rationals<B: Backend>() {
    for_seeds::<B>(300, |random| {
        let bits = random.pick(&[3, 40, 200]);
        let [a, b, c] = [(); 3].map(|()| random.rational(bits));
        let value = (&a - &b) * &c;
        assert_eq!(value, &a * &c - &b * &c);
        assert!(value.denominator().signum() > 0);
        assert!(value.numerator().gcd(value.denominator()).is_one());
        assert!(c.is_zero() || &value / &c + &b == a);
        assert_eq!(a.cmp(&b), (&a - &b).signum().cmp(&0));
        assert_eq!(value.to_string().parse(), Ok(value));
        let floor = Rational::from(a.floor());
        assert!(floor <= a && a < floor + 1);
        let (numerators, common) = Rational::clear_denominators(&[a.clone(), b.clone()]);
        assert_eq!(common, a.denominator().lcm(b.denominator()));
        assert_eq!(Rational::new(numerators[1].clone(), common), Ok(b));

        let (n, d) = (random.integer(52), random.nonzero(52));
        let nearest = n.to_f64() / d.to_f64();
        assert_eq!(Rational::new(n, d).map(|x| x.to_f64()), Ok(nearest));
    });
    assert_eq!("1/0".parse::<Rational<B>>(), Err(Error::DivisionByZero));
    let huge = Rational::<B>::from(Integer::one() << 5000);
    assert_eq!(((-&huge).to_f64(), (Rational::from(1) / huge).to_f64()), (f64::NEG_INFINITY, 0.0));
}
