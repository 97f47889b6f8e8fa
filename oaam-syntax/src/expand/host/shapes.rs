//! Reads the shapes of a declaration.

use crate::declaration::{Provided, Shape, Signature, Structure};
use crate::error::Fault;
use crate::expand::{Expanded, Expander};
use crate::limits;
use oaam_core::{Kind, Kinds};
use oaam_reader::datum::DatumId;

const FORMS: &str = "(or S ...), (pair S S), (list S ...), (list-of S), (vector-of S), (box-of S), \
                     (hash-table-of S S), (-> ARGUMENT ... RESULT)";

/// The kinds that a shape can name.
fn kinds() -> impl Iterator<Item = Kind> {
    (!Kinds::VALUES).iter()
}

/// The shape that is written as one word, other than a host's type.
fn named(word: &str) -> Option<Shape> {
    match word {
        "any" | "unknown" => Some(Kinds::ANY.into()),
        "boolean" => Some(Kinds::BOOLEAN.into()),
        _ => kinds().find(|kind| kind.name() == word).map(|kind| Kinds::of(kind).into()),
    }
}

/// Whether `word` cannot be the name of a host's type.
pub(super) fn is_reserved(word: &str) -> bool {
    named(word).is_some() || matches!(word, "nothing" | "...")
}

impl Expander<'_, '_> {
    pub(super) fn declared_variable(&self, shape: DatumId) -> Expanded<Provided> {
        let mut reader = ShapeReader { expander: self, whole: shape, count: 0 };
        let mut shape = reader.shape(shape)?;
        reader.check_size(&shape)?;
        let is_one_structure = shape.kinds.is_empty() && shape.types.is_empty();
        Ok(match shape.structures.as_mut_slice() {
            [Structure::Procedure(it)] if is_one_structure => Provided::Procedure(it.clone()),
            _ => Provided::Variable(shape),
        })
    }

    pub(super) fn declared_procedure(
        &self,
        whole: DatumId,
        params: &[DatumId],
        result: DatumId,
    ) -> Expanded<Provided> {
        let mut reader = ShapeReader { expander: self, whole, count: 0 };
        let signature = reader.signature(params, result)?;
        reader.check_size(&Structure::Procedure(signature.clone()).into())?;
        Ok(Provided::Procedure(signature))
    }
}

struct ShapeReader<'e, 'a, 'o> {
    expander: &'e Expander<'a, 'o>,
    /// The declaration.
    whole: DatumId,
    /// How many shapes it has had so far.
    count: usize,
}

impl ShapeReader<'_, '_, '_> {
    fn shape(&mut self, datum: DatumId) -> Expanded<Shape> {
        let expander = self.expander;
        self.count += 1;
        if self.count > limits::SHAPES {
            return Err(self.too_large());
        }
        if let Some(name) = expander.identifier(datum) {
            let host_type = expander.host.types.get(&name.symbol);
            let host_type = host_type.map(|it| Shape { types: vec![it.0], ..Shape::default() });
            return named(&expander.data[name.symbol])
                .or(host_type)
                .ok_or_else(|| self.no_shape(datum));
        }
        let parts = expander.list(datum).unwrap_or_default();
        let word = expander.head_word(datum).filter(|_| !parts.is_empty()).unwrap_or_default();
        let holder = word.strip_suffix("-of").and_then(|it| kinds().find(|kind| kind.name() == it));
        let holder = holder.filter(|kind| !kind.contents().is_empty());
        let structure = match (word, parts.get(1..).unwrap_or_default(), holder) {
            ("or", alternatives @ [_, ..], _) => return self.union(alternatives),
            ("list", elements, _) => return self.list(elements),
            ("pair", &[first, rest], _) => Structure::Pair(self.shape(first)?, self.shape(rest)?),
            ("list-of", &[element], _) => Structure::ListOf(self.shape(element)?),
            ("->", &[ref params @ .., result], _) => {
                Structure::Procedure(self.signature(params, result)?)
            }
            (_, contents, Some(kind)) if contents.len() == kind.contents().len() => {
                Structure::Holding(kind, self.shapes(contents)?)
            }
            _ => return Err(self.no_shape(datum)),
        };
        Ok(structure.into())
    }

    fn shapes(&mut self, data: &[DatumId]) -> Expanded<Vec<Shape>> {
        data.iter().map(|&datum| self.shape(datum)).collect()
    }

    fn list(&mut self, elements: &[DatumId]) -> Expanded<Shape> {
        let pair = |rest, first| Structure::Pair(first, rest).into();
        Ok(self.shapes(elements)?.into_iter().rfold(Kinds::NULL.into(), pair))
    }

    fn union(&mut self, alternatives: &[DatumId]) -> Expanded<Shape> {
        let mut all = Shape::default();
        for &datum in alternatives {
            let Shape { kinds, types, structures } = self.shape(datum)?;
            all.kinds = all.kinds | kinds;
            all.types.extend(types);
            for structure in structures {
                let is_rival = |other: &Structure| other.kinds().intersects(structure.kinds());
                if all.structures.iter().any(is_rival) {
                    let noun = structure.kinds().iter().last().map_or("", Kind::noun);
                    let message = format!("an earlier alternative also describes {noun}");
                    return Err((self.expander.fault(datum, message)).help(
                        "write one, with `or` in its parts, as in (list-of (or char string))",
                    ));
                }
                all.structures.push(structure);
            }
        }
        // A whole kind takes in any description of some of its objects.
        for structure in std::mem::take(&mut all.structures) {
            match structure.kinds().intersects(all.kinds & Kinds::OBJECTS) {
                true => all.kinds = all.kinds | structure.kinds(),
                false => all.structures.push(structure),
            }
        }
        Ok(all)
    }

    fn signature(&mut self, mut params: &[DatumId], result: DatumId) -> Expanded<Signature> {
        let expander = self.expander;
        let mut rest = None;
        if let &[ref leading @ .., each, dots] = params
            && expander.word(dots) == Some("...")
        {
            (params, rest) = (leading, Some(self.shape(each)?));
        }
        let (mut shapes, mut required) = (Vec::new(), 0);
        for &param in params {
            match (expander.head_word(param), expander.list(param).as_deref()) {
                (Some("optional"), Some(&[_, shape])) => shapes.push(self.shape(shape)?),
                _ => {
                    shapes.push(self.shape(param)?);
                    required += 1;
                    if required < shapes.len() {
                        let message = "a required argument cannot follow an optional one";
                        return Err(expander.fault(param, message));
                    }
                }
            }
        }
        Ok(Signature { params: shapes, required, rest, result: self.result(result)? })
    }

    fn result(&mut self, datum: DatumId) -> Expanded<Shape> {
        let expander = self.expander;
        match (expander.head_word(datum), expander.list(datum).as_deref()) {
            _ if expander.word(datum) == Some("nothing") => Ok(Shape::default()),
            (Some("values"), Some(&[_, only])) => self.shape(only),
            (Some("values"), Some([_, several @ ..])) => {
                Ok(Structure::Holding(Kind::Values, vec![self.list(several)?]).into())
            }
            _ => self.shape(datum),
        }
    }

    fn no_shape(&self, datum: DatumId) -> Fault {
        let expander = self.expander;
        let fault = expander.fault(datum, format!("{} is not a shape", expander.show(datum)));
        let kinds = kinds().map(Kind::name).collect::<Vec<_>>().join(", ");
        match (expander.word(datum), expander.head_word(datum)) {
            (Some("..."), _) => fault.help("`...` follows the shape of the last argument"),
            (Some("nothing"), _) | (_, Some("values")) => fault.help("it can only be a result"),
            (_, Some("optional")) => fault.help("(optional S) can only be an argument"),
            (Some(word), _) => fault
                .help(format!("the shapes of one word are any, boolean, {kinds}"))
                .help(format!("a type of the host's own needs (declare-type {word})")),
            _ => fault.help(format!("a shape is one word, or one of {FORMS}")),
        }
    }

    fn check_size(&self, shape: &Shape) -> Expanded<()> {
        if copies(shape).1 > limits::SHAPE_COPIES { Err(self.too_large()) } else { Ok(()) }
    }

    fn too_large(&self) -> Fault {
        (self.expander.fault(self.whole, "the shapes of this declaration are too large"))
            .help("write `any` for the innermost parts")
    }
}

/// About how many shapes lowering goes through to make a value of `shape`, and to share one. The
/// second multiplies with each procedure that is nested in another.
fn copies(shape: &Shape) -> (usize, usize) {
    let (mut make, mut share) = (1_usize, 1_usize);
    for structure in &shape.structures {
        // A procedure has a clause for each count of arguments.
        let clauses = match structure {
            Structure::Procedure(it) => it.params.len() - it.required + 1,
            _ => 0,
        };
        for (part_make, part_share) in structure.parts().into_iter().map(copies) {
            let both = part_make.saturating_add(part_share).saturating_mul(clauses.max(1));
            make = make.saturating_add(if clauses > 0 { both } else { part_make });
            share = share.saturating_add(both);
        }
    }
    (make, share)
}
