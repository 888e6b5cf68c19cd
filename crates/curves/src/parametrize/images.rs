//! The parametrizations of a curve modulo primes, each computed once.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};

use luroth_algebra::Place;
use luroth_poly_core::{Backend, Context, Error, Poly, PrimeField, Result};
use rayon::prelude::*;

use crate::PlaneCurve;
use crate::modular::ModularCurve;

/// X, Y and Z over a prime field.
pub(super) type ModularForms = [Poly<u64>; 3];

pub(super) struct Images<'a, B: Backend> {
    pub(super) curve: &'a PlaneCurve<B>,
    pub(super) context: &'a Context,
    /// By prime and residue of the generator.
    known: Mutex<HashMap<[u64; 2], Option<ModularForms>>>,
    positive_genus: AtomicBool,
}

impl<'a, B: Backend> Images<'a, B> {
    pub(super) fn new(curve: &'a PlaneCurve<B>, context: &'a Context) -> Self {
        Self { curve, context, known: Mutex::default(), positive_genus: AtomicBool::new(false) }
    }

    /// Whether the error that ended a computation stands for a proof of positive genus.
    pub(super) fn shows_positive_genus(&self) -> bool {
        self.positive_genus.load(Ordering::Relaxed)
    }

    /// The parametrization at a place of the curve's field, or `None` at a bad one.
    pub(super) fn at(&self, place: &Place<B>) -> Result<Option<ModularForms>> {
        let key = [place.residues().modulus(), place.generator()];
        let known = || self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(forms) = known().get(&key) {
            return Ok(forms.clone());
        }
        let forms = self.compute(place)?;
        known().insert(key, forms.clone());
        Ok(forms)
    }

    /// The first good place, with its parametrization.
    pub(super) fn first(&self) -> Result<(Place<B>, ModularForms)> {
        let mut places = self.curve.field.places();
        loop {
            // The later ones will be wanted too.
            let batch: Vec<_> = places.by_ref().take(rayon::current_num_threads().min(4)).collect();
            let images: Vec<_> =
                batch.par_iter().map(|place| self.at(place)).collect::<Result<_>>()?;
            if let Some(first) =
                batch.into_iter().zip(images).find_map(|(place, forms)| Some((place, forms?)))
            {
                return Ok(first);
            }
        }
    }

    fn compute(&self, place: &Place<B>) -> Result<Option<ModularForms>> {
        self.context.stage("parametrizing modulo primes")?;
        let Some(reduction) = ModularCurve::at(self.curve, place) else { return Ok(None) };
        let Some(conductor) = reduction.conductor(self.context)? else { return Ok(None) };
        if conductor.delta() == self.curve.arithmetic_genus() {
            return reduction.parametrize(&conductor, self.context);
        }
        // The genus of an irreducible reduction is a lower bound.
        if reduction.proves_irreducible(self.context)? {
            self.positive_genus.store(true, Ordering::Relaxed);
            return Err(Error::invalid("the genus is positive"));
        }
        Ok(None)
    }
}
