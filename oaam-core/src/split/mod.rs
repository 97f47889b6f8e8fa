//! Splitting: gives the uses of a procedure copies of their own, so that a monovariant store keeps
//! their values apart. It is close to Wright and Jagannathan's polymorphic splitting.
//!
//! [`uses`] copies a procedure for each reference to its name. [`messages`] copies an object, which
//! is a closure that dispatches on a symbol, for each message. A [`Copier`] makes the copies of both.
//!
//! A copy has the places of its original, and that is how reports join the two. Every flow of the
//! split program maps onto a flow of the original, so no answer gets worse. Every run of the
//! original is a run of the split program, but for `eq?` of two copies; no engine decides that.

mod copier;
mod messages;
mod uses;

use crate::{LambdaId, Place, Program};
use copier::Copier;

impl Program {
    /// Copies procedures for their uses, within a budget that is linear in the program's size.
    /// Existing ids keep their meaning, and so do the seeds of a run. The result is for analysis
    /// alone, and splitting it again does nothing.
    pub fn split(&mut self) {
        self.split_for(&|_| true);
    }

    /// Likewise, for the sake of the code at the places that are `wanted`. Its size alone sets the
    /// budget, and its references are served first.
    pub fn split_for(&mut self, wanted: &dyn Fn(Place) -> bool) {
        if !self.originals.is_empty() {
            return;
        }
        self.originals = (0..self.lambdas.len()).map(LambdaId::new).collect();
        let mut copier = Copier::new(self);
        messages::copy_objects(&mut copier);
        let constants = uses::copy_definitions(&mut copier, wanted);
        messages::direct_calls(copier, &constants);
    }

    /// The lambda that [`Program::split`] copied to make `lambda`, or else `lambda` itself.
    pub fn original(&self, lambda: LambdaId) -> LambdaId {
        self.originals.get(lambda.index()).copied().unwrap_or(lambda)
    }
}
