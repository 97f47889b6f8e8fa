//! Union-find over classes that have parts: merging two classes merges their like parts.

use oaam_core::Field;
use rustc_hash::FxHashSet;
use smallvec::{SmallVec, smallvec};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Part {
    Field(Field),
    Argument(u32),
    /// The arguments of no fixed position: a rest parameter's, and the last of an `apply`.
    Further,
    Return,
}

pub(crate) type Class = u32;

/// The parts of a class, sorted. Most classes that have any are of pairs.
type Parts = SmallVec<[(Part, Class); 2]>;

/// Disjoint classes. Only a root has parts, and at most one of each sort.
pub(crate) struct Classes {
    parents: Vec<Class>,
    /// By class: a position in `parts`, of which the first stays empty.
    positions: Vec<u32>,
    parts: Vec<Parts>,
}

impl Classes {
    pub(crate) fn with_count(count: usize) -> Classes {
        let parents = (0..count as Class).collect();
        Classes { parents, positions: vec![0; count], parts: vec![Parts::new()] }
    }

    fn parts(&self, root: Class) -> &Parts {
        &self.parts[self.positions[root as usize] as usize]
    }

    /// The class of that part of `root`, which becomes `otherwise` if there is none yet.
    fn part_or(&mut self, root: Class, part: Part, otherwise: Class) -> Class {
        let position = &mut self.positions[root as usize];
        if *position == 0 {
            *position = self.parts.len() as u32;
            self.parts.push(Parts::new());
        }
        let parts = &mut self.parts[*position as usize];
        match parts.binary_search_by_key(&part, |it| it.0) {
            Ok(found) => parts[found].1,
            Err(before) => {
                parts.insert(before, (part, otherwise));
                otherwise
            }
        }
    }

    pub(crate) fn find(&mut self, mut class: Class) -> Class {
        while self.parents[class as usize] != class {
            let grandparent = self.parents[self.parents[class as usize] as usize];
            self.parents[class as usize] = grandparent;
            class = grandparent;
        }
        class
    }

    pub(crate) fn part(&mut self, class: Class, part: Part) -> Class {
        let (root, fresh) = (self.find(class), self.parents.len() as Class);
        let found = self.part_or(root, part, fresh);
        if found == fresh {
            self.parents.push(fresh);
            self.positions.push(0);
        }
        found
    }

    /// The classes of the arguments from position `first` on.
    pub(crate) fn arguments_from(&mut self, class: Class, first: u32) -> Vec<Class> {
        let class = self.find(class);
        self.parts(class)
            .iter()
            .filter(|(part, _)| matches!(part, Part::Argument(at) if *at >= first))
            .map(|&(_, class)| class)
            .collect()
    }

    /// The roots of `classes`, and of all that reading their fields or calling them can give.
    pub(crate) fn reachable(&mut self, classes: &[Class]) -> FxHashSet<Class> {
        let (mut roots, mut pending) = (FxHashSet::default(), classes.to_vec());
        while let Some(class) = pending.pop() {
            let root = self.find(class);
            if roots.insert(root) {
                let parts = self.parts(root).iter();
                let given = parts.filter(|(part, _)| matches!(part, Part::Field(_) | Part::Return));
                pending.extend(given.map(|&(_, class)| class));
            }
        }
        roots
    }

    /// Returns whether the classes were apart.
    pub(crate) fn unify(&mut self, left: Class, right: Class) -> bool {
        if self.find(left) == self.find(right) {
            return false;
        }
        let mut pending: SmallVec<[_; 8]> = smallvec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.find(left), self.find(right));
            if left == right {
                continue;
            }
            let size = |class| self.parts(class).len();
            let (kept, merged) =
                if size(left) >= size(right) { (left, right) } else { (right, left) };
            self.parents[merged as usize] = kept;
            let position = std::mem::take(&mut self.positions[merged as usize]);
            for (part, class) in std::mem::take(&mut self.parts[position as usize]) {
                pending.push((self.part_or(kept, part, class), class));
            }
        }
        true
    }

    pub(crate) fn unify_part(&mut self, class: Class, part: Part, other: Class) -> bool {
        let root = self.find(class);
        let is_new = self.parts(root).binary_search_by_key(&part, |it| it.0).is_err();
        let part = self.part_or(root, part, other);
        self.unify(part, other) || is_new
    }
}
