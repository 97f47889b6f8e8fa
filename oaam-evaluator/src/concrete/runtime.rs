//! All that a primitive can see and change.

use super::datum;
use super::heap::Heap;
use super::port::{Console, Device, Port};
use super::value::Value;
use oaam_core::{ConstantId, Expr, Label, LambdaId, Origin, Program, SiteId};
use rustc_hash::FxHashMap;
use std::time::Instant;

/// The three current ports, as positions in [`Runtime::current`].
pub(super) const INPUT: usize = 0;
pub(super) const OUTPUT: usize = 1;
pub(super) const ERROR: usize = 2;

/// The library's names for procedures that it makes on request, each one new.
const MADE_BY_THE_PROGRAM: [&str; 2] = ["continuation", "parameter"];

pub(super) struct Runtime<'a> {
    pub program: &'a Program,
    pub heap: Heap,
    pub console: Console<'a>,
    /// By literal: its value.
    pub literals: Vec<Value>,
    /// The value of each constant expression. Copies of one quotation that the analysis tells
    /// apart are different objects.
    pub constants: FxHashMap<(oaam_core::Value, ConstantId), Value>,
    /// The current ports.
    pub current: [Value; 3],
    /// What `command-line` gives.
    pub arguments: Vec<String>,
    /// The node being applied.
    pub at: Label,
    /// Its site, if it allocates.
    pub site: SiteId,
    pub started: Instant,
    pub random: fastrand::Rng,
    /// How many symbols `gensym` has made.
    pub gensyms: u64,
}

impl<'a> Runtime<'a> {
    pub fn new(
        program: &'a Program,
        console: Console<'a>,
        arguments: Vec<String>,
        memory_limit: usize,
    ) -> Runtime<'a> {
        let mut heap = Heap::new(memory_limit);
        let devices = [Device::Stdin, Device::Stdout, Device::Stderr];
        let mut runtime = Runtime {
            program,
            current: devices.map(|device| heap.new_port(Port::new(device, true))),
            heap,
            literals: Vec::new(),
            constants: FxHashMap::default(),
            console,
            arguments,
            at: program.root,
            site: SiteId(0),
            started: Instant::now(),
            // Every run is repeatable.
            random: fastrand::Rng::with_seed(0),
            gensyms: 0,
        };
        runtime.build_constants(0);
        runtime
    }

    /// Makes the values of the new literals, and of the constants from the node `first` on.
    pub fn build_constants(&mut self, first: usize) {
        let Runtime { program, heap, literals, constants, .. } = self;
        let mut build = |id, site| datum::build(heap, &program.constants, id, site, true);
        let new = &program.literals[literals.len()..];
        literals.extend(new.iter().map(|literal| build(literal.constant, SiteId::default())));
        for node in &program.nodes[first..] {
            if let Expr::Const { value, constant } = node.expr {
                let site = match value {
                    oaam_core::Value::Object(site) => site,
                    _ => SiteId::default(),
                };
                constants.entry((value, constant)).or_insert_with(|| build(constant, site));
            }
        }
    }

    /// The value of a constant expression.
    pub fn constant(&self, value: oaam_core::Value, constant: ConstantId) -> Value {
        self.constants[&(value, constant)]
    }

    /// The name of the built-in procedure that a closure is a copy of, if it is one.
    pub fn builtin_name(&self, closure: Value) -> Option<&str> {
        let lambda = &self.program[LambdaId(self.heap.compound(closure).maker)];
        let is_builtin = lambda.origin == Origin::Library && lambda.place.is_none();
        lambda.name.as_deref().filter(|name| is_builtin && !MADE_BY_THE_PROGRAM.contains(name))
    }

    /// A new list at the current site.
    pub fn list(&mut self, elements: &[Value]) -> Value {
        self.heap.new_list(self.site, elements)
    }
}
