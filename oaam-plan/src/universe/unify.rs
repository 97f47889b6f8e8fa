//! Union-find over classes that have parts: merging two classes merges their like parts.

use oaam_core::Field;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Part {
    Field(Field),
    Argument(u32),
    /// The arguments of no fixed position: a rest parameter's, and the last of an `apply`.
    Further,
    Return,
}

pub(crate) type Class = u32;

/// Disjoint classes. Only a root has parts, and at most one of each sort.
#[derive(Default)]
pub(crate) struct Classes {
    parents: Vec<Class>,
    parts: FxHashMap<Class, FxHashMap<Part, Class>>,
}

impl Classes {
    pub(crate) fn with_count(count: usize) -> Classes {
        Classes { parents: (0..count as Class).collect(), parts: FxHashMap::default() }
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
        let class = self.find(class);
        *self.parts.entry(class).or_default().entry(part).or_insert_with(|| {
            self.parents.push(self.parents.len() as Class);
            self.parents.len() as Class - 1
        })
    }

    /// The classes of the arguments from position `first` on.
    pub(crate) fn arguments_from(&mut self, class: Class, first: u32) -> Vec<Class> {
        let class = self.find(class);
        let parts = self.parts.get(&class).into_iter().flatten();
        parts
            .filter(|(part, _)| matches!(part, Part::Argument(at) if *at >= first))
            .map(|(_, &class)| class)
            .collect()
    }

    /// The roots of `classes`, and of all that reading their fields or calling them can give.
    pub(crate) fn reachable(&mut self, classes: &[Class]) -> FxHashSet<Class> {
        let (mut roots, mut pending) = (FxHashSet::default(), classes.to_vec());
        while let Some(class) = pending.pop() {
            let root = self.find(class);
            if roots.insert(root) {
                let parts = self.parts.get(&root).into_iter().flatten();
                let given = parts.filter(|(part, _)| matches!(part, Part::Field(_) | Part::Return));
                pending.extend(given.map(|(_, &class)| class));
            }
        }
        roots
    }

    /// Returns whether the classes were apart.
    pub(crate) fn unify(&mut self, left: Class, right: Class) -> bool {
        if self.find(left) == self.find(right) {
            return false;
        }
        let mut pending = vec![(left, right)];
        while let Some((left, right)) = pending.pop() {
            let (left, right) = (self.find(left), self.find(right));
            if left == right {
                continue;
            }
            let size = |class| self.parts.get(&class).map_or(0, FxHashMap::len);
            let (kept, merged) =
                if size(left) >= size(right) { (left, right) } else { (right, left) };
            self.parents[merged as usize] = kept;
            for (part, class) in self.parts.remove(&merged).into_iter().flatten() {
                pending.push((
                    *self.parts.entry(kept).or_default().entry(part).or_insert(class),
                    class,
                ));
            }
        }
        true
    }

    pub(crate) fn unify_part(&mut self, class: Class, part: Part, other: Class) -> bool {
        let part = self.part(class, part);
        self.unify(part, other)
    }
}
