//! Tokens to data, with an explicit stack of what is open.

mod recover;

pub use recover::Forms;

use crate::datum::{Data, Datum, DatumId, DatumKind};
use crate::fault::ReadFault;
use crate::lexer::{Lexer, Sequence, Token};
use crate::limits;
use oaam_core::{Origin, Place};
use rustc_hash::FxHashMap;

pub(crate) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    data: &'a mut Data,
    open: Vec<(Open, Place)>,
    /// The elements so far of all open sequences.
    items: Vec<DatumId>,
    /// The labels of this top-level datum, as positions in [`Data::labels`].
    labels: FxHashMap<u64, u32>,
}

#[derive(Clone, Copy)]
enum Open {
    /// Its elements are those of [`Parser::items`] from `first` on.
    Sequence {
        sequence: Sequence,
        closer: char,
        first: usize,
        tail: Tail,
    },
    Abbreviation(&'static str),
    Comment,
    Foreign,
    Label(u32),
}

#[derive(Clone, Copy, PartialEq)]
enum Tail {
    NoDot,
    Awaited,
    /// `None` if the tail was a proper list, whose elements joined the others.
    Read(Option<DatumId>),
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>, data: &'a mut Data) -> Self {
        Parser { lexer, data, open: Vec::new(), items: Vec::new(), labels: FxHashMap::default() }
    }

    /// The next top-level datum, if there is one. It stops at the first fault.
    pub fn datum(&mut self) -> Result<Option<DatumId>, ReadFault> {
        loop {
            let (token, place) = self.lexer.next(self.data)?;
            let finished = self.take(token, place)?;
            if finished.is_some() || token == Token::End {
                return Ok(finished);
            }
        }
    }

    /// Takes one token, and returns the top-level datum that it finishes, if any.
    fn take(&mut self, token: Token, place: Place) -> Result<Option<DatumId>, ReadFault> {
        let datum = match token {
            Token::Atom(kind) => Some(self.add(kind, place)),
            Token::Close(closer) => self.close(closer, place)?,
            Token::LabelReference(label) => Some(self.reference(label, place)?),
            Token::Dot => self.dot(place)?,
            Token::Open(sequence, closer) => {
                let first = self.items.len();
                self.begin(Open::Sequence { sequence, closer, first, tail: Tail::NoDot }, place)?
            }
            Token::Abbreviation(name) => self.begin(Open::Abbreviation(name), place)?,
            Token::DatumComment => self.begin(Open::Comment, place)?,
            Token::ForeignPrefix => self.begin(Open::Foreign, place)?,
            Token::Label(label) => {
                let position = self.data.labels.len() as u32;
                self.data.labels.push(None);
                self.labels.insert(label, position);
                self.begin(Open::Label(position), place)?
            }
            Token::End => self.end()?,
        };
        let Some(datum) = datum else { return Ok(None) };
        let finished = self.deliver(datum, place, token)?;
        if finished.is_some() && !self.labels.is_empty() {
            self.labels = FxHashMap::default();
        }
        Ok(finished)
    }

    fn add(&mut self, kind: DatumKind, place: Place) -> DatumId {
        self.data.add(Datum { kind, place, origin: Origin::Source, made_by: None })
    }

    fn begin(&mut self, open: Open, place: Place) -> Result<Option<DatumId>, ReadFault> {
        // The forms around the deepest nest, such as `(define x '...)`, are not held against it.
        const SURROUNDINGS: usize = 16;
        if self.open.len() >= limits::NESTING + SURROUNDINGS {
            let message = format!("nesting is deeper than the limit of {} levels", limits::NESTING);
            return Err(ReadFault::new(place, message));
        }
        self.open.push((open, place));
        Ok(None)
    }

    fn dot(&mut self, place: Place) -> Result<Option<DatumId>, ReadFault> {
        match self.open.last_mut() {
            Some((Open::Sequence { sequence: Sequence::List, first, tail, .. }, _))
                if *tail == Tail::NoDot && *first < self.items.len() =>
            {
                *tail = Tail::Awaited;
                Ok(None)
            }
            _ => Err(ReadFault::new(place, "unexpected `.`")
                .help("a dot belongs before the last element of a list, as in `(a . b)`")),
        }
    }

    fn reference(&mut self, label: u64, place: Place) -> Result<DatumId, ReadFault> {
        let Some(&position) = self.labels.get(&label) else {
            return Err(ReadFault::new(place, format!("no `#{label}=` comes before this label")));
        };
        let finished = self.data.labels[position as usize];
        Ok(finished.unwrap_or_else(|| self.add(DatumKind::Label(position), place)))
    }

    /// Hands a finished datum, which `token` ended at `last`, to what is open. Returns it if
    /// nothing is.
    fn deliver(
        &mut self,
        mut datum: DatumId,
        last: Place,
        token: Token,
    ) -> Result<Option<DatumId>, ReadFault> {
        if let Some((Open::Sequence { tail: Tail::NoDot, .. }, _)) = self.open.last() {
            self.items.push(datum);
            return Ok(None);
        }
        let mut labelled = matches!(token, Token::LabelReference(_));
        while let Some((open, place)) = self.open.pop() {
            match open {
                Open::Comment => return Ok(None),
                Open::Foreign => {
                    let prefix = &self.lexer.text[place.start as usize..place.end as usize];
                    let kind = DatumKind::Foreign(self.data.intern(prefix));
                    datum = self.add(kind, Place { end: last.end, ..place });
                    labelled = false;
                }
                Open::Abbreviation(name) => {
                    let head = DatumKind::Identifier(self.data.intern(name).into());
                    let head = self.add(head, place);
                    let items = self.data.add_items(&[head, datum]);
                    datum =
                        self.add(DatumKind::List(items, None), Place { end: last.end, ..place });
                    labelled = false;
                }
                Open::Label(_) if matches!(self.data[datum].kind, DatumKind::Label(_)) => {
                    return Err(ReadFault::new(place, "this label stands for nothing but a label"));
                }
                Open::Label(position) => {
                    self.data.labels[position as usize] = Some(datum);
                    labelled = true;
                }
                Open::Sequence { sequence, closer, first, mut tail } => {
                    match tail {
                        Tail::NoDot => self.items.push(datum),
                        Tail::Awaited => tail = Tail::Read(self.tail(datum, labelled)),
                        Tail::Read(_) => {
                            self.open.push((open, place));
                            return Err(after_tail(self.data[datum].place));
                        }
                    }
                    self.open.push((Open::Sequence { sequence, closer, first, tail }, place));
                    return Ok(None);
                }
            }
        }
        Ok(Some(datum))
    }

    /// A list after a dot continues the open one, unless a label gives it an identity of its own.
    fn tail(&mut self, datum: DatumId, labelled: bool) -> Option<DatumId> {
        match self.data[datum].kind {
            DatumKind::List(items, _) if labelled && !items.is_empty() => {
                self.data.labels.push(Some(datum));
                let label = DatumKind::Label(self.data.labels.len() as u32 - 1);
                Some(self.add(label, self.data[datum].place))
            }
            DatumKind::List(items, tail) => {
                self.items.extend_from_slice(&self.data[items]);
                tail
            }
            _ => Some(datum),
        }
    }

    fn close(&mut self, found: char, at: Place) -> Result<Option<DatumId>, ReadFault> {
        let (sequence, first, tail, place) = match self.open.last().copied() {
            None => {
                return Err(ReadFault::new(
                    at,
                    format!("unexpected `{found}`: nothing is open here"),
                ));
            }
            Some((Open::Sequence { closer, .. }, place)) if closer != found => {
                let help =
                    format!("the list was opened at line {}, column {}", place.line, place.column);
                return Err(
                    ReadFault::new(at, format!("expected `{closer}`, found `{found}`")).help(help)
                );
            }
            Some((Open::Sequence { sequence, first, tail: Tail::NoDot, .. }, place)) => {
                (sequence, first, None, place)
            }
            Some((Open::Sequence { sequence, first, tail: Tail::Read(tail), .. }, place)) => {
                (sequence, first, tail, place)
            }
            Some(_) => {
                return Err(ReadFault::new(at, format!("expected a datum, found `{found}`")));
            }
        };
        self.open.pop();
        // `(a . (b . (c)))` leaves its elements where they are, or it would take quadratic time.
        if sequence == Sequence::List
            && let Some((Open::Sequence { tail: outer @ Tail::Awaited, .. }, _)) =
                self.open.last_mut()
        {
            *outer = Tail::Read(tail);
            return Ok(None);
        }
        let kind = match sequence {
            Sequence::List => DatumKind::List(self.data.add_items(&self.items[first..]), tail),
            Sequence::Vector => DatumKind::Vector(self.data.add_items(&self.items[first..])),
            Sequence::Bytevector => {
                let bytes = self.items[first..].iter().map(|&item| self.byte(item));
                let bytes: Result<String, _> = bytes.collect();
                self.items.truncate(first);
                DatumKind::Bytevector(self.data.intern(&bytes?))
            }
        };
        self.items.truncate(first);
        Ok(Some(self.add(kind, Place { end: at.end, ..place })))
    }

    fn byte(&self, item: DatumId) -> Result<char, ReadFault> {
        match self.data[item].kind {
            DatumKind::Number(text) => self.data[text].parse::<u8>().ok().map(char::from),
            _ => None,
        }
        .ok_or_else(|| {
            ReadFault::new(self.data[item].place, "a bytevector holds exact integers from 0 to 255")
        })
    }

    fn end(&mut self) -> Result<Option<DatumId>, ReadFault> {
        let Some(&(open, place)) = self.open.last() else { return Ok(None) };
        self.lexer.ran_out = true;
        let opener = &self.lexer.text[place.start as usize..place.end as usize];
        let Open::Sequence { closer, .. } = open else {
            return Err(ReadFault::new(
                place,
                format!("expected a datum after `{opener}`, found the end of the input"),
            ));
        };
        let fault = ReadFault::new(place, format!("this `{opener}` is never closed"));
        Err(fault.help(format!("a `{closer}` is missing")))
    }
}

fn after_tail(place: Place) -> ReadFault {
    ReadFault::new(place, "only one datum may follow the dot of a list")
}
