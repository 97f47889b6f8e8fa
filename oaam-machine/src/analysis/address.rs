//! Addresses: the paper's `x δ` and `ℓ δ`, as dense numbers.
//!
//! Each [`Owner`] has a block of neighbouring addresses in each context. The blocks of the empty
//! context are laid out in advance, so a monovariant analysis finds an address by arithmetic.

use super::context::Context;
use oaam_core::{Field, Kind, Label, Program, SiteId, VarId};
use rustc_hash::FxHashMap;

/// A place in the store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address(pub u32);

impl Address {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// From the address of the frames that wait for an expression, that of its values.
    pub fn values(self) -> Address {
        Address(self.0 + 1)
    }

    /// From the first address of an object that has `field`, that field's.
    pub fn field(self, field: Field) -> Address {
        // The first address is that of `Field::Input`.
        Address(self.0 + field.position().map_or(0, |position| 1 + position))
    }
}

/// What a block of addresses is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Owner {
    /// Two addresses: the frames that wait for the expression, and its values.
    Expression(Label),
    /// Likewise: the frames that wait for unknown code, and what has escaped to it.
    UnknownCode,
    /// One address.
    Variable(VarId),
    /// One address for each of [`fields`].
    Object(SiteId),
}

/// The fields of the objects of `site`.
pub(super) fn fields(program: &Program, site: SiteId) -> impl Iterator<Item = Field> {
    let slots = if program[site].kind == Kind::Vector { Field::SLOTS } else { 0 };
    let whole = [Field::Input].into_iter().chain(Field::exposed(program, site));
    whole.chain((0..slots).map(Field::Slot))
}

/// Hands out addresses.
pub(super) struct Addresses {
    /// Each block's first address, ascending.
    blocks: Vec<(Address, Owner, Context)>,
    in_context: FxHashMap<(Owner, Context), Address>,
    unknown_code: Address,
    first_variable: u32,
    /// By site: its block in the empty context, and the block's size.
    sites: Vec<(Address, u32)>,
    count: u32,
}

impl Addresses {
    pub fn new(program: &Program) -> Addresses {
        let unknown_code = Address(2 * program.nodes.len() as u32);
        let mut addresses = Addresses {
            blocks: Vec::new(),
            in_context: FxHashMap::default(),
            unknown_code,
            first_variable: unknown_code.0 + 2,
            sites: Vec::new(),
            count: 0,
        };
        for label in (0..program.nodes.len()).map(Label::new) {
            addresses.allocate(Owner::Expression(label), Context::EMPTY, 2);
        }
        addresses.allocate(Owner::UnknownCode, Context::EMPTY, 2);
        for var in (0..program.variables.len()).map(VarId::new) {
            addresses.allocate(Owner::Variable(var), Context::EMPTY, 1);
        }
        for site in (0..program.sites.len()).map(SiteId::new) {
            let size = fields(program, site).count() as u32;
            let first = addresses.allocate(Owner::Object(site), Context::EMPTY, size);
            addresses.sites.push((first, size));
        }
        addresses
    }

    /// The first address of `owner` in `context`.
    #[inline]
    pub fn of(&mut self, owner: Owner, context: Context) -> Address {
        match owner {
            Owner::UnknownCode => self.unknown_code,
            _ if context != Context::EMPTY => self.polyvariant(owner, context),
            Owner::Expression(label) => Address(2 * label.0),
            Owner::Variable(var) => Address(self.first_variable + var.0),
            Owner::Object(site) => self.sites[site.index()].0,
        }
    }

    /// Where the frames that wait for unknown code are.
    pub fn unknown_code(&self) -> Address {
        self.unknown_code
    }

    /// Where the escaped values are.
    pub fn escaped(&self) -> Address {
        self.unknown_code.values()
    }

    /// Whose `address` is.
    pub fn owner(&self, address: Address) -> (Owner, Context) {
        let after = self.blocks.partition_point(|(first, ..)| first.0 <= address.0);
        let (_, owner, context) = self.blocks[after - 1];
        (owner, context)
    }

    /// Every block's first address, owner and context.
    pub fn blocks(&self) -> &[(Address, Owner, Context)] {
        &self.blocks
    }

    /// How many addresses a block of `owner` has.
    pub fn size(&self, owner: Owner) -> u32 {
        match owner {
            Owner::Expression(_) | Owner::UnknownCode => 2,
            Owner::Variable(_) => 1,
            Owner::Object(site) => self.sites[site.index()].1,
        }
    }

    /// How many addresses there are so far.
    pub fn count(&self) -> usize {
        self.count as usize
    }

    pub fn bytes(&self) -> usize {
        self.blocks.len() * 48
    }

    fn polyvariant(&mut self, owner: Owner, context: Context) -> Address {
        if let Some(&first) = self.in_context.get(&(owner, context)) {
            return first;
        }
        let first = self.allocate(owner, context, self.size(owner));
        self.in_context.insert((owner, context), first);
        first
    }

    fn allocate(&mut self, owner: Owner, context: Context, size: u32) -> Address {
        let first = Address(self.count);
        self.blocks.push((first, owner, context));
        self.count += size;
        first
    }
}
