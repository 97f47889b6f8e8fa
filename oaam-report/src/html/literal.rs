//! The page's data as JSON. It is all numbers, texts and nests of them, with no names to repeat.

use crate::format::json::push_json_string;

pub(super) trait Literal {
    fn write(&self, out: &mut String);
}

/// An object, by its keys and values.
pub(super) struct Object<K, V>(pub Vec<(K, V)>);

impl Literal for u32 {
    fn write(&self, out: &mut String) {
        out.push_str(&self.to_string());
    }
}

impl Literal for String {
    fn write(&self, out: &mut String) {
        push_json_string(out, self);
    }
}

impl Literal for &dyn Literal {
    fn write(&self, out: &mut String) {
        (**self).write(out);
    }
}

impl<T: Literal> Literal for Option<T> {
    fn write(&self, out: &mut String) {
        match self {
            Some(value) => value.write(out),
            None => out.push_str("null"),
        }
    }
}

impl<T: Literal> Literal for Vec<T> {
    fn write(&self, out: &mut String) {
        sequence("[]", self.len(), &|position, out| self[position].write(out), out);
    }
}

impl<K: ToString, V: Literal> Literal for Object<K, V> {
    fn write(&self, out: &mut String) {
        let entry = |position: usize, out: &mut String| {
            let (key, value) = &self.0[position];
            key.to_string().write(out);
            out.push(':');
            value.write(out);
        };
        sequence("{}", self.0.len(), &entry, out);
    }
}

macro_rules! tuples {
    ($(($($name:ident $position:tt),*))*) => {$(
        impl<$($name: Literal),*> Literal for ($($name,)*) {
            fn write(&self, out: &mut String) {
                vec![$(&self.$position as &dyn Literal),*].write(out);
            }
        }
    )*};
}

tuples! { (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) }

fn sequence(brackets: &str, count: usize, part: &dyn Fn(usize, &mut String), out: &mut String) {
    out.push_str(&brackets[..1]);
    for position in 0..count {
        out.push_str(if position > 0 { "," } else { "" });
        part(position, out);
    }
    out.push_str(&brackets[1..]);
}
