//! The continuation: a stack of frames and values, on top of pieces that live in the heap.
//!
//! Capturing moves the frames to the heap, one piece for each activation, and a return to such a
//! piece copies it back. So a piece never changes, any number of continuations share it, and a
//! capture costs only as much as has been pushed since the last.

use crate::concrete::heap::Heap;
use crate::concrete::record::Waiting;
use crate::concrete::value::Value;
use oaam_core::Label;

/// A frame of the rules, and what it needs of the stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub label: Label,
    pub position: u32,
    /// Where its activation starts.
    pub base: usize,
    /// How many values lie under the part that it waits for.
    pub height: usize,
    pub waiting: Waiting,
}

impl Entry {
    /// As items of a piece, whose activation starts at zero.
    fn pack(self) -> [Value; 2] {
        let join = |high: u32, low: u32| Value::Fixnum(i64::from(high) << 32 | i64::from(low));
        [join(self.label.0, self.position), join(self.waiting.0, (self.height - self.base) as u32)]
    }

    fn unpack(items: &[Value]) -> Entry {
        let &[Value::Fixnum(first), Value::Fixnum(second)] = items else {
            unreachable!("a piece ends in packed frames")
        };
        Entry {
            label: Label((first >> 32) as u32),
            position: first as u32,
            base: 0,
            height: second as u32 as usize,
            waiting: Waiting((second >> 32) as u32),
        }
    }
}

#[derive(Debug)]
pub(super) struct Stack {
    /// The activations.
    pub values: Vec<Value>,
    pub frames: Vec<Entry>,
    /// The rest of the continuation: a piece, or null. A piece's items are the piece under it, the
    /// values of its activation, and its packed frames.
    pub under: Value,
}

impl Stack {
    /// The start of the top level's activation, which has no closure.
    pub fn new() -> Stack {
        Stack { values: vec![Value::Void], frames: Vec::new(), under: Value::Null }
    }

    /// How much memory it holds outside the heap.
    #[inline]
    pub fn bytes(&self) -> usize {
        size_of_val(&self.values[..]) + size_of_val(&self.frames[..])
    }

    /// Takes off the top frame, and drops the values above it.
    #[inline]
    pub fn pop(&mut self, heap: &Heap) -> Option<Entry> {
        let entry = self.frames.pop().or_else(|| self.refill(heap))?;
        self.values.truncate(entry.height);
        Some(entry)
    }

    /// Copies back the top piece, and takes off its top frame.
    #[cold]
    fn refill(&mut self, heap: &Heap) -> Option<Entry> {
        let (under, values, frames) = open(heap, self.under)?;
        self.under = under;
        self.values.clear();
        self.values.extend(values);
        self.frames.extend(frames);
        self.frames.pop()
    }

    /// Makes the values from `start` on an activation, and gives its base. It goes right above
    /// what the top frame needs, so in a tail call it replaces the caller's.
    #[inline]
    pub fn activate(&mut self, start: usize) -> usize {
        let base = self.frames.last().map_or(0, |entry| entry.height);
        if base != start {
            let count = self.values.len() - start;
            let values = &mut self.values[base..];
            (0..count).for_each(|offset| values[offset] = values[start - base + offset]);
            self.values.truncate(base + count);
        }
        base
    }

    /// Moves the whole continuation to [`Stack::under`]. The activation at `base` moves to zero.
    pub fn capture(&mut self, heap: &mut Heap, base: usize) {
        for frames in self.frames.chunk_by(|outer, inner| outer.base == inner.base) {
            let top = frames[frames.len() - 1];
            let values = &self.values[top.base..top.height];
            let mut items = Vec::with_capacity(1 + values.len() + 2 * frames.len());
            items.push(self.under);
            items.extend(values);
            items.extend(frames.iter().flat_map(|entry| entry.pack()));
            self.under = Value::Continuation(heap.add_compound(frames.len() as u32, items));
        }
        self.frames.clear();
        self.values.drain(..base);
    }

    /// Replaces the continuation by one that was captured.
    pub fn reinstate(&mut self, captured: Value) {
        self.frames.clear();
        self.values.clear();
        self.under = captured;
    }

    /// The expressions that are waiting, from the innermost out.
    pub fn labels<'a>(&'a self, heap: &'a Heap) -> impl Iterator<Item = Label> + 'a {
        let pieces = std::iter::successors(open(heap, self.under), |piece| open(heap, piece.0));
        let older = pieces.flat_map(|(_, _, frames)| frames.rev());
        self.frames.iter().rev().copied().chain(older).map(|entry| entry.label)
    }
}

/// The three parts of a piece.
fn open(
    heap: &Heap,
    piece: Value,
) -> Option<(Value, &[Value], impl DoubleEndedIterator<Item = Entry>)> {
    let piece = (piece != Value::Null).then(|| heap.compound(piece))?;
    let (values, frames) = piece.items.split_at(piece.items.len() - 2 * piece.maker as usize);
    Some((values[0], &values[1..], frames.chunks(2).map(Entry::unpack)))
}
