//! Patterns and pooled sets behave as a `BTreeSet` does.

use oaam_runtime::{Pattern, Pool, Repr, SetId, SolvedStore};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use std::collections::BTreeSet;

type Model = BTreeSet<u32>;

fn models() -> impl Strategy<Value = Vec<Model>> {
    let of =
        |limit: u32| prop::collection::vec(prop::collection::btree_set(0..limit, 0..24), 2..16);
    prop_oneof![of(30), of(70), of(3000)]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn pooled_sets(models in models()) {
        let pool = &mut Pool::default();
        let sets: Vec<SetId> = models.iter().map(|model| pool.of_sorted(model.iter().copied())).collect();
        // Comparing with a set built afresh also shows that equal sets have one number.
        let check = |set: SetId, model: Model, pool: &mut Pool| {
            assert_eq!(pool.members(set).collect::<Model>(), model);
            assert_eq!(set, pool.of_sorted(model));
        };
        for (&left, a) in sets.iter().zip(&models) {
            for (&right, b) in sets.iter().zip(&models) {
                check(pool.union(left, right), a | b, pool);
                check(pool.intersection(left, right), a & b, pool);
                check(pool.difference(left, right), a - b, pool);
            }
        }
        let all = pool.union_all(sets.iter().chain(&sets).copied());
        check(all, models.iter().flatten().copied().collect(), pool);
    }

    #[test]
    fn patterns(models in models()) {
        let pattern = |model: &Model| Pattern::of_sorted(model.iter().copied());
        let mut store = SolvedStore::default();
        for a in &models {
            let cell = store.push(a.iter().copied());
            assert_eq!(&store.members(cell).collect::<Model>(), a);
            assert!((0..100).all(|member| pattern(a).contains(member) == a.contains(&member)));
            let word = a.iter().try_fold(0u64, |word, &it| Some(word | 1u64.checked_shl(it)?));
            assert_eq!(pattern(a).word(Repr::Word), word);
            for b in &models {
                assert_eq!(pattern(a).intersection(&pattern(b)), pattern(&(a & b)));
                assert_eq!(Pattern::of_toggles(a.iter().chain(b).map(|&it| it..it + 1)), pattern(&(a ^ b)));
                assert_eq!(store.meets(cell, &pattern(b)), !a.is_disjoint(b));
            }
        }
    }
}
