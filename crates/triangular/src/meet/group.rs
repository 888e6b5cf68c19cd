//! Sorted lists of points and of their parameters. Enclosures order different numbers, and only
//! equal ones need their minimal polynomials.

use std::cmp::Ordering;

use luroth_poly_core::{Backend, Rational, Result};
use luroth_solve::RealPoint;

use super::scene::Scene;
use super::system::{Found, Hit, Place};
use super::{CommonPoint, Parameter, Preimage};

/// The precision at which points are first told apart.
const FIRST_BITS: u32 = 32;

impl<B: Backend> Scene<'_, B> {
    /// The hits by their points, in order, without the points of overlaps.
    pub(super) fn groups(
        &self,
        found: &mut Found<B>,
        operands: [usize; 2],
    ) -> Result<Vec<Vec<Hit<B>>>> {
        self.join(&mut found.overlaps)?;
        let mut groups = Vec::<Vec<Hit<B>>>::new();
        for hit in std::mem::take(&mut found.hits) {
            match search(&groups, |group| group[0].point.compare(&hit.point, self.context))? {
                Ok(place) => groups[place].push(hit),
                Err(place) => groups.insert(place, vec![hit]),
            }
        }
        let mut kept = Vec::new();
        'groups: for group in groups {
            for hit in &group {
                if self.is_in_overlap(hit, operands, &found.overlaps)? {
                    continue 'groups;
                }
            }
            kept.push(group);
        }
        Ok(kept)
    }

    pub(super) fn common_point(
        &self,
        group: &[Hit<B>],
        multiplicity: usize,
    ) -> Result<CommonPoint<B>> {
        let mut preimages = [Vec::new(), Vec::new()];
        for (side, list) in preimages.iter_mut().enumerate() {
            for place in places_of(group, side) {
                self.add_preimage(list, place.piece, &place.values)?;
            }
        }
        Ok(CommonPoint { point: group[0].point.clone(), multiplicity, preimages })
    }

    /// Inserts into a sorted list, unless it is there.
    pub(super) fn add_preimage(
        &self,
        list: &mut Vec<Preimage<B>>,
        piece: usize,
        values: &[Parameter<B>],
    ) -> Result<()> {
        let order = |old: &Preimage<B>| match old.piece.cmp(&piece) {
            Ordering::Equal => self.compare(&old.values, values),
            order => Ok(order),
        };
        if let Err(place) = search(list, order)? {
            list.insert(place, Preimage { piece, values: values.to_vec() });
        }
        Ok(())
    }

    /// The lexicographic order, in which `Any` equals every value.
    pub(super) fn compare(
        &self,
        first: &[Parameter<B>],
        second: &[Parameter<B>],
    ) -> Result<Ordering> {
        for pair in first.iter().zip(second) {
            let order = match pair {
                (Parameter::Finite(a), Parameter::Finite(b)) => a.compare(b, self.context)?,
                (Parameter::Finite(_), Parameter::Infinite) => Ordering::Less,
                (Parameter::Infinite, Parameter::Finite(_)) => Ordering::Greater,
                _ => Ordering::Equal,
            };
            if order.is_ne() {
                return Ok(order);
            }
        }
        Ok(Ordering::Equal)
    }

    /// The index of a point in a sorted list. If it `is_listed` for sure, equality needs no proof.
    pub(super) fn locate(
        &self,
        point: &RealPoint<B>,
        list: &[CommonPoint<B>],
        is_listed: bool,
    ) -> Result<Option<usize>> {
        if !is_listed {
            return Ok(search(list, |other| other.point.compare(point, self.context))?.ok());
        }
        let (mut candidates, mut bits) = (Vec::from_iter(0..list.len()), FIRST_BITS);
        let bounds = |point: &RealPoint<B>, bits| -> Vec<[Rational<B>; 2]> {
            (0..self.size).map(|var| point.coordinate(var).bounds(bits)).collect()
        };
        while candidates.len() > 1 {
            self.context.check()?;
            let own = bounds(point, bits);
            candidates.retain(|&i| {
                bounds(&list[i].point, bits)
                    .iter()
                    .zip(&own)
                    .all(|([a, b], [c, d])| a <= d && c <= b)
            });
            bits *= 2;
        }
        Ok(candidates.pop())
    }
}

/// The places of hits on one side, and none if that has no parameters.
pub(super) fn places_of<B: Backend>(group: &[Hit<B>], side: usize) -> Vec<&Place<B>> {
    group.iter().filter_map(|hit| hit.places[side].as_ref()).collect()
}

/// Binary search with a comparison that may fail.
fn search<T>(items: &[T], order: impl Fn(&T) -> Result<Ordering>) -> Result<Result<usize, usize>> {
    let (mut low, mut high) = (0, items.len());
    while low < high {
        let middle = (low + high) / 2;
        match order(&items[middle])? {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(Ok(middle)),
            Ordering::Greater => high = middle,
        }
    }
    Ok(Err(low))
}
