//! What identifiers mean.
//!
//! Each macro call renames the identifiers of its template to fresh aliases. An alias that some
//! form binds means that binding; one that none binds means what the original meant where the
//! macro was defined.
//!
//! Expansion is depth-first, so the open scopes are a stack, and a macro's defining scope is
//! either on it or a top level. An environment is therefore just a top level and a depth, and a
//! look-up takes constant time however deep the program nests.

use super::Expander;
use crate::library::{Builtin, Library, Syntax};
use crate::tree::BinderId;
use oaam_reader::datum::{Identifier, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::num::NonZeroU32;

/// What a name is bound to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Variable(BinderId),
    Syntax(Syntax),
    /// A position in [`Expander::macros`].
    Macro(u32),
    /// A built-in procedure or value.
    Builtin(&'static Builtin),
    BuiltinMacro(&'static Builtin),
    /// A procedure or a variable of the host, by its number there.
    Declared(u32),
    /// A value or a macro from code that we cannot see.
    Unknown,
    /// A macro that we cannot run.
    UnknownMacro,
    Unbound,
}

impl Meaning {
    pub fn variable(self) -> Option<BinderId> {
        if let Meaning::Variable(binder) = self { Some(binder) } else { None }
    }

    pub fn is_syntax(self) -> bool {
        use Meaning::*;
        matches!(self, Syntax(_) | Macro(_) | BuiltinMacro(_) | UnknownMacro)
    }
}

/// Whose code a top level holds, which decides what its free names mean.
#[derive(Clone, Copy, Default)]
pub(super) enum Namespace {
    /// The user's program: the dialect's names are in scope.
    #[default]
    Program,
    /// One of the user's libraries. The same are in scope, but it ought to import them.
    Library,
    /// Built-in code, of a library or of the core.
    Builtin(Option<&'static Library>),
}

/// The top level of the program or of a library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TopId(u32);

impl TopId {
    pub const PROGRAM: TopId = TopId(0);
}

/// The bindings that are visible at some point.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Environment {
    pub top: TopId,
    /// How many of the open scopes it includes.
    pub depth: u32,
}

/// The names of one top level.
#[derive(Default)]
pub(super) struct Top {
    pub namespace: Namespace,
    /// The meanings of each name, oldest first.
    pub names: FxHashMap<Identifier, Versions>,
    pub has_imports: bool,
    /// Whether one of those is of a library that is built in, or was not found.
    pub imports_from_system: bool,
    /// The forms to which an import adds shapes that we do not know.
    pub extended: Vec<Syntax>,
    /// Built-in names that an import set leaves out.
    pub hidden: FxHashSet<Symbol>,
    /// Those among them that it leaves out by name, to make room for another library's.
    pub replaced: FxHashSet<Symbol>,
    /// A missing import might supply any name that starts with one of these.
    pub unknown_prefixes: FxHashSet<String>,
    /// The names that macros have defined here under an alias.
    pub private: FxHashSet<Symbol>,
    /// The names that an unknown macro was given where it could define them.
    pub maybe_defined: FxHashSet<Symbol>,
    /// Whether code that we cannot see may define any name here.
    pub may_define_any: bool,
    /// The operators of statements that nothing before them could have defined. They do not
    /// excuse themselves.
    pub undefined_operators: FxHashSet<Symbol>,
    /// The built-in names that it has been told to import.
    pub not_imported: FxHashSet<Symbol>,
}

/// Nearly every name has one.
pub(super) type Versions = SmallVec<[Version; 1]>;

/// A top-level name may be syntax for some forms and a variable for later ones.
#[derive(Clone, Copy)]
pub(super) struct Version {
    /// The first top-level form that sees it. The oldest version also serves the forms before.
    pub since: u32,
    pub meaning: Meaning,
    /// Whether it is defined here, and not imported.
    pub own: bool,
}

impl Top {
    pub fn of(namespace: Namespace) -> Top {
        Top { namespace, ..Top::default() }
    }

    pub fn own_variable(&self, name: Identifier) -> Option<BinderId> {
        self.names.get(&name)?.iter().rev().find_map(|version| match version.meaning {
            Meaning::Variable(binder) if version.own => Some(binder),
            _ => None,
        })
    }
}

struct Local {
    name: Identifier,
    depth: u32,
    meaning: Meaning,
    /// The binding of the same name that it hides.
    outer: Option<usize>,
}

struct Alias {
    original: Identifier,
    environment: Environment,
    /// How many renamings lead back to a plain symbol.
    generation: u32,
    mark: Option<Mark>,
}

/// What the aliases of one macro call have in common: the position of the first of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Mark(u32);

/// Where expansion was before a [`Scopes::visit`].
pub(super) struct Visit {
    here: Environment,
    now: u32,
    /// The depth that is visited, and the bindings below it.
    depth: u32,
    hidden: Vec<(Identifier, u32, Meaning)>,
}

/// Every binding that is or may become visible. `locals` is a stack, ordered by depth.
pub(super) struct Scopes {
    pub here: Environment,
    /// The number of the top-level form that is being expanded.
    pub now: u32,
    tops: Vec<Top>,
    locals: Vec<Local>,
    innermost: FxHashMap<Identifier, usize>,
    aliases: Vec<Alias>,
}

/// The end of a look-up.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub meaning: Meaning,
    /// Where, and under which name, it was found or given up; `None` if it is local.
    pub global: Option<(TopId, Identifier)>,
}

impl Scopes {
    pub fn new() -> Scopes {
        Scopes {
            here: Environment { top: TopId::PROGRAM, depth: 0 },
            now: 0,
            tops: vec![Top::default()],
            locals: Vec::new(),
            innermost: FxHashMap::default(),
            aliases: Vec::new(),
        }
    }

    pub fn add_top(&mut self, top: Top) -> TopId {
        self.tops.push(top);
        TopId(self.tops.len() as u32 - 1)
    }

    pub fn top(&self, top: TopId) -> &Top {
        &self.tops[top.0 as usize]
    }

    pub fn this_top(&mut self) -> &mut Top {
        &mut self.tops[self.here.top.0 as usize]
    }

    pub fn at_top_level(&self) -> bool {
        self.here.depth == 0
    }

    /// Opens a scope, and returns the depth to [`close`](Self::close) to.
    pub fn open(&mut self) -> u32 {
        self.here.depth += 1;
        self.here.depth - 1
    }

    pub fn close(&mut self, depth: u32) {
        while let Some(local) = self.locals.pop_if(|local| local.depth > depth) {
            match local.outer {
                Some(outer) => self.innermost.insert(local.name, outer),
                None => self.innermost.remove(&local.name),
            };
        }
        self.here.depth = depth;
    }

    /// Goes back to `environment`, in the top-level form `now`, until [`leave`](Self::leave).
    pub fn visit(&mut self, environment: Environment, now: u32) -> Visit {
        let depth = environment.depth;
        let deeper = &self.locals[self.locals.partition_point(|local| local.depth <= depth)..];
        let hidden = deeper.iter().map(|local| (local.name, local.depth, local.meaning)).collect();
        let visit = Visit { here: self.here, now: self.now, depth, hidden };
        self.close(depth);
        (self.here, self.now) = (environment, now);
        visit
    }

    pub fn leave(&mut self, visit: Visit) {
        self.close(visit.depth);
        for (name, depth, meaning) in visit.hidden {
            self.here.depth = depth;
            self.bind(name, meaning);
        }
        (self.here, self.now) = (visit.here, visit.now);
    }

    /// Binds `name` in the innermost open scope.
    pub fn bind(&mut self, name: Identifier, meaning: Meaning) {
        let outer = self.innermost.insert(name, self.locals.len());
        self.locals.push(Local { name, depth: self.here.depth, meaning, outer });
    }

    /// What the innermost open scope itself binds `name` to.
    pub fn bound_here(&self, name: Identifier) -> Option<Meaning> {
        let local = &self.locals[*self.innermost.get(&name)?];
        (local.depth == self.here.depth).then_some(local.meaning)
    }

    /// The names of the open scopes, innermost first.
    pub fn local_names(&self) -> impl Iterator<Item = Identifier> {
        self.locals.iter().rev().map(|local| local.name)
    }

    /// A fresh alias of `original`, and the number of steps that a look-up of it may take.
    pub fn rename(&mut self, original: Identifier, environment: Environment) -> (Identifier, u32) {
        let generation = self.alias(original).map_or(0, |alias| alias.generation) + 1;
        self.aliases.push(Alias { original, environment, generation, mark: None });
        (Identifier { alias: NonZeroU32::new(self.aliases.len() as u32), ..original }, generation)
    }

    /// The mark for aliases that are about to be made.
    pub fn next_mark(&self) -> Mark {
        Mark(self.aliases.len() as u32)
    }

    /// A mark for aliases that will be made one by one. An unused alias of `name` holds it.
    pub fn new_mark(&mut self, name: Identifier) -> Mark {
        let mark = self.next_mark();
        self.rename(name, self.here);
        mark
    }

    /// Gives `mark` to the aliases from position `first` on.
    pub fn mark_from(&mut self, first: usize, mark: Mark) {
        self.aliases[first..].iter_mut().for_each(|alias| alias.mark = Some(mark));
    }

    /// The aliases of `name` among those that were made along with `mark`.
    pub fn first_aliases(&self, mark: Mark, name: Identifier) -> impl Iterator<Item = Identifier> {
        let marked =
            self.aliases[mark.0 as usize..].iter().take_while(move |it| it.mark == Some(mark));
        let found = marked.zip(mark.0 + 1..).filter(move |(alias, _)| alias.original == name);
        found.map(move |(_, number)| Identifier { alias: NonZeroU32::new(number), ..name })
    }

    /// What `name` is an alias of, where that stands, and the mark of the renaming.
    pub fn renaming(&self, name: Identifier) -> Option<(Identifier, Environment, Option<Mark>)> {
        self.alias(name).map(|alias| (alias.original, alias.environment, alias.mark))
    }

    pub fn alias_count(&self) -> usize {
        self.aliases.len()
    }

    pub fn truncate_aliases(&mut self, count: usize) {
        self.aliases.truncate(count);
    }

    fn alias(&self, name: Identifier) -> Option<&Alias> {
        name.alias.map(|alias| &self.aliases[alias.get() as usize - 1])
    }

    fn local(&self, name: Identifier, depth: u32) -> Option<Meaning> {
        if depth == 0 {
            return None;
        }
        let mut local = &self.locals[*self.innermost.get(&name)?];
        while local.depth > depth {
            local = &self.locals[local.outer?];
        }
        Some(local.meaning)
    }
}

impl Expander<'_, '_> {
    pub(super) fn meaning(&self, name: Identifier) -> Meaning {
        self.look_up(name, self.scopes.here).meaning
    }

    pub(super) fn look_up(&self, mut name: Identifier, mut environment: Environment) -> Found {
        loop {
            if let Some(meaning) = self.scopes.local(name, environment.depth) {
                return Found { meaning, global: None };
            }
            let (top, global) = (self.scopes.top(environment.top), Some((environment.top, name)));
            if let Some(versions) = top.names.get(&name) {
                let seen = versions.partition_point(|version| version.since <= self.scopes.now);
                return Found { meaning: versions[seen.saturating_sub(1)].meaning, global };
            }
            match self.scopes.alias(name) {
                Some(alias) => (name, environment) = (alias.original, alias.environment),
                None => return Found { meaning: self.default_meaning(top, name.symbol), global },
            }
        }
    }
}
