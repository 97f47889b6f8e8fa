//! A SplitMix64 generator: the same numbers on every platform and with every toolchain.

/// A seeded source of choices.
pub struct Random(u64);

impl Random {
    /// The same `seed` gives the same choices.
    pub fn new(seed: u64) -> Random {
        Random(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// True `chance` times in a hundred.
    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    /// One of `items`, which are not empty.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// One of `items`, the later ones more often.
    pub fn recent<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        if items.is_empty() {
            return None;
        }
        Some(&items[self.below(items.len()).max(self.below(items.len()))])
    }

    /// One of `items`, each as often as its weight says.
    pub fn weighted<T>(&mut self, items: Vec<(usize, T)>) -> Option<T> {
        let total: usize = items.iter().map(|(weight, _)| weight).sum();
        let mut left = self.below(total.max(1));
        for (weight, item) in items {
            match left.checked_sub(weight) {
                Some(rest) => left = rest,
                None => return Some(item),
            }
        }
        None
    }

    /// `total` in `parts` uneven shares.
    pub fn split(&mut self, total: usize, parts: usize) -> Vec<usize> {
        let weights: Vec<usize> = (0..parts).map(|_| 1 + self.below(6)).collect();
        let sum: usize = weights.iter().sum();
        weights.iter().map(|weight| (total * weight + sum / 2) / sum).collect()
    }
}
