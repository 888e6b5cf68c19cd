//! Euclid's algorithm: the first quotients depend only on the leading bits.
//!
//! Lehmer's method reads them off two words; for long numbers the same idea recurses (half-gcd).

use num_bigint::BigUint;
use num_traits::{CheckedSub, One, Zero};

use super::Int;
use super::div::div_rem;
use super::mul::{convolution_threshold, from_limbs, product};

/// Two successive remainders, and the absolute values of some of their cofactors.
struct Remainders {
    pair: [BigUint; 2],
    cofactors: Vec<[BigUint; 2]>,
    /// Whether the number of steps so far is odd, which gives the cofactors' signs.
    odd: bool,
}

pub(super) fn gcd(a: &BigUint, b: &BigUint) -> BigUint {
    let (larger, smaller) = (a.max(b), a.min(b));
    let rest = div_rem(larger, smaller).1;
    if rest.is_zero() {
        return smaller.clone();
    }
    let mut state = Remainders { pair: [smaller.clone(), rest], cofactors: Vec::new(), odd: false };
    state.advance(0);
    let [_, gcd] = state.pair;
    gcd
}

/// The first remainder of `modulus` and a smaller `a` that is at most `bound`, and the cofactor
/// that takes `a` to it.
pub(super) fn first_remainder(a: &BigUint, modulus: &BigUint, bound: &BigUint) -> (Int, Int) {
    let cofactors = vec![[BigUint::ZERO, BigUint::one()]];
    let mut state = Remainders { pair: [modulus.clone(), a.clone()], cofactors, odd: false };
    state.advance(bound.bits());
    while state.pair[1] > *bound {
        state.step(None);
    }
    let ([_, rest], [_, cofactor]) = (state.pair, state.cofactors.swap_remove(0));
    (Int::from_magnitude(false, rest), Int::from_magnitude(state.odd, cofactor))
}

impl Remainders {
    /// Takes every step whose remainder has more than `stop` bits.
    fn advance(&mut self, stop: u64) {
        while self.pair[1].bits() > stop {
            let bits = self.pair[0].bits();
            let span = (bits - stop).min(bits / 3);
            if span < 64 * 64 || span < 128 * convolution_threshold() as u64 {
                self.lehmer(stop);
            } else if !self.recurse(span) {
                self.lehmer(bits - span);
            }
            if !self.step(Some(stop)) {
                return;
            }
        }
    }

    /// One division, unless its remainder has at most `stop` bits.
    fn step(&mut self, stop: Option<u64>) -> bool {
        let (quotient, rest) = div_rem(&self.pair[0], &self.pair[1]);
        if stop.is_some_and(|stop| rest.bits() <= stop) {
            return false;
        }
        self.pair[0] = rest;
        self.pair.swap(0, 1);
        for column in &mut self.cofactors {
            column[0] += product(&quotient, &column[1]);
            column.swap(0, 1);
        }
        self.odd ^= true;
        true
    }

    /// Sheds nearly `span` bits by the quotients of the top `2 * span`. They are the true ones if
    /// they leave a positive decreasing pair; if not, nothing changes and the answer is `false`.
    fn recurse(&mut self, span: u64) -> bool {
        let dropped = self.pair[0].bits() - 2 * span;
        let mut top = Self {
            pair: self.pair.each_ref().map(|n| n >> dropped),
            cofactors: vec![[BigUint::one(), BigUint::ZERO], [BigUint::ZERO, BigUint::one()]],
            odd: false,
        };
        let lows = [0, 1].map(|i| &self.pair[i] - (&top.pair[i] << dropped));
        top.advance(span + 32);
        let terms = |[a, b]: &[BigUint; 2], i: usize| {
            [product(a, &top.cofactors[0][i]), product(b, &top.cofactors[1][i])]
        };
        let pair = [0, 1].map(|i| {
            let [left, right] = terms(&lows, i);
            let (plus, minus) = if top.odd == (i == 1) { (left, right) } else { (right, left) };
            ((&top.pair[i] << dropped) + plus).checked_sub(&minus)
        });
        let [Some(a), Some(b)] = pair else { return false };
        if a <= b || b.is_zero() {
            return false;
        }
        self.pair = [a, b];
        for column in &mut self.cofactors {
            *column = [0, 1].map(|i| terms(column, i)).map(|[left, right]| left + right);
        }
        self.odd ^= top.odd;
        true
    }

    /// Advances a word at a time, until a quotient is large or `stop` is near.
    fn lehmer(&mut self, stop: u64) {
        let mut pair = to_words(&self.pair);
        let mut cofactors: Vec<_> = self.cofactors.iter().map(to_words).collect();
        while let Some((matrix, odd)) = leading_steps(&pair, stop) {
            transform_remainders(&mut pair, matrix, odd);
            cofactors.iter_mut().for_each(|column| transform_cofactors(column, matrix));
            self.odd ^= odd;
        }
        self.pair = pair.map(|words| from_limbs(&words));
        self.cofactors =
            cofactors.into_iter().map(|column| column.map(|words| from_limbs(&words))).collect();
    }
}

/// Two numbers as lists of words of one length.
type Words = [Vec<u64>; 2];

fn to_words(pair: &[BigUint; 2]) -> Words {
    let mut words = pair.each_ref().map(BigUint::to_u64_digits);
    let len = words[0].len().max(words[1].len());
    words.iter_mut().for_each(|words| words.resize(len, 0));
    words
}

/// The cofactors, below 2⁶³, of the steps that the top 128 bits decide (Jebelean's condition).
fn leading_steps(pair: &Words, stop: u64) -> Option<([[u64; 2]; 2], bool)> {
    let len = pair[0].len();
    let dropped = (64 * len - pair[0][len - 1].leading_zeros() as usize).saturating_sub(128);
    let [mut a, mut b] = pair.each_ref().map(|words| {
        let word = |i: usize| u128::from(words.get(dropped / 64 + i).copied().unwrap_or(0));
        (word(1) << 64 | word(0)) >> (dropped % 64) | word(2) << 64 << (64 - dropped % 64)
    });
    let floor = 1u128 << stop.saturating_sub(dropped as u64).min(127);
    let (mut upper, mut lower, mut steps) = ([1u64, 0], [0u64, 1], 0);
    while b >= floor {
        let Some((quotient, rest)) = word_quotient(a, b) else { break };
        let next =
            [0, 1].map(|i| u128::from(upper[i]) + u128::from(quotient) * u128::from(lower[i]));
        let error = if dropped == 0 { 0 } else { next[1] };
        if next[1] >> 63 != 0 || rest < floor + error || b - rest < 2 * error {
            break;
        }
        (a, b, upper, lower) = (b, rest, lower, next.map(|c| c as u64));
        steps += 1;
    }
    (steps > 0).then_some(([upper, lower], steps % 2 == 1))
}

/// The quotient, if it fits a word, and the remainder. The top words nearly always give a quotient
/// that is at most a little too small.
#[inline]
fn word_quotient(a: u128, b: u128) -> Option<(u64, u128)> {
    let dropped = 65u32.saturating_sub(a.leading_zeros());
    let (top, divisor) = ((a >> dropped) as u64, (b >> dropped) as u64);
    if divisor >> 32 == 0 {
        return Some((u64::try_from(a / b).ok()?, a % b));
    }
    let mut quotient = top / (divisor + 1);
    let mut rest = a - u128::from(quotient) * b;
    while rest >= b {
        (quotient, rest) = (quotient + 1, rest - b);
    }
    Some((quotient, rest))
}

fn transform_remainders([a, b]: &mut Words, [upper, lower]: [[u64; 2]; 2], odd: bool) {
    let times = |word: u64, c: u64| (u128::from(word) * u128::from(c)) as i128;
    // After an odd number of steps the signs are opposite, which exchanging the rows undoes.
    let (first, second) = if odd { (lower, upper) } else { (upper, lower) };
    let mut carries = [0i128; 2];
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        let left = times(*x, first[0]) - times(*y, first[1]) + carries[0];
        let right = times(*y, second[1]) - times(*x, second[0]) + carries[1];
        (*x, *y, carries) = (left as u64, right as u64, [left >> 64, right >> 64]);
    }
    if odd {
        std::mem::swap(a, b);
    }
    while a.last() == Some(&0) {
        a.pop();
        b.pop();
    }
}

fn transform_cofactors([a, b]: &mut Words, [upper, lower]: [[u64; 2]; 2]) {
    let times = |word: u64, c: u64| u128::from(word) * u128::from(c);
    let mut carries = [0u128; 2];
    for (x, y) in a.iter_mut().zip(b.iter_mut()) {
        let left = times(*x, upper[0]) + times(*y, upper[1]) + carries[0];
        let right = times(*x, lower[0]) + times(*y, lower[1]) + carries[1];
        (*x, *y, carries) = (left as u64, right as u64, [left >> 64, right >> 64]);
    }
    if carries != [0, 0] {
        a.push(carries[0] as u64);
        b.push(carries[1] as u64);
    }
}
