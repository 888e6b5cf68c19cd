//! Block orders, each block graded and reverse lexicographic. A monomial is held as its key: for
//! each block the degree and the negated exponents. Keys add and compare as monomials multiply
//! and compare.

use luroth_poly_core::Monomial;

#[derive(Clone, Debug)]
pub(crate) struct Order {
    /// The variable in each place of a key; `None` for the degree of the block that follows.
    slots: Vec<Option<usize>>,
}

impl Order {
    /// The order with these blocks, the most significant first, each in ascending order.
    pub(crate) fn new(blocks: &[Vec<usize>]) -> Self {
        let slots = blocks
            .iter()
            .flat_map(|block| [None].into_iter().chain(block.iter().copied().map(Some)));
        Self { slots: slots.collect() }
    }

    /// The order of forms with a further variable, which compare as they do without it.
    pub(super) fn homogenized(&self) -> Self {
        Self { slots: [&self.slots[..], &[None, Some(usize::MAX)]].concat() }
    }

    pub(super) fn width(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn vars(&self) -> impl Iterator<Item = usize> {
        self.slots.iter().flatten().copied()
    }

    pub(super) fn key(&self, monomial: &Monomial) -> Vec<i32> {
        self.graded(self.slots.iter().map(|slot| slot.map_or(0, |var| -(monomial[var] as i32))))
    }

    pub(super) fn monomial(&self, key: &[i32]) -> Monomial {
        let exponents = self.slots.iter().zip(key).filter_map(|(slot, e)| Some(((*slot)?, -e)));
        exponents.fold(Monomial::default(), |monomial, (var, e)| monomial.with(var, e as u32))
    }

    /// Fills in the degrees of the blocks.
    fn graded(&self, key: impl Iterator<Item = i32>) -> Vec<i32> {
        let (mut key, mut degree) = (key.collect::<Vec<_>>(), 0);
        for (slot, entry) in self.slots.iter().zip(&mut key).rev() {
            match slot {
                Some(_) => degree -= *entry,
                None => *entry = std::mem::take(&mut degree),
            }
        }
        key
    }

    pub(super) fn lcm(&self, a: &[i32], b: &[i32]) -> Vec<i32> {
        self.graded(a.iter().zip(b).map(|(a, b)| *a.min(b)))
    }
}

// Degrees are the positive entries of a key and exponents the negative ones.

pub(super) fn degree(key: &[i32]) -> i32 {
    key.iter().filter(|&&entry| entry > 0).sum()
}

pub(super) fn divides(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.abs() <= b.abs())
}

pub(super) fn quotient(a: &[i32], b: &[i32]) -> Vec<i32> {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}
