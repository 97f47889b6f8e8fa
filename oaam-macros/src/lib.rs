//! The procedural macros behind `analyze!`, `analyzer!` and `check!`.
//!
//! This crate is a part of [`oaam`](https://docs.rs/oaam), whose macros call these with `$crate`
//! as the first token. It has no stable interface of its own.

mod arguments;

use arguments::Arguments;
use oaam_codegen::Build;
use oaam_codegen::expand::{self, Expansion};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

#[doc(hidden)]
#[proc_macro]
pub fn analyzer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    block(input.into(), expand::analyzer, expand::stub).into()
}

#[doc(hidden)]
#[proc_macro]
pub fn check(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    block(input.into(), |build, _| expand::check(build), |_| TokenStream::new()).into()
}

/// A block with the code that `expand` gives for the arguments, or that of `stub` if they are
/// malformed. Both take the path of `oaam`.
fn block(
    input: TokenStream,
    expand: fn(&Build, &TokenStream) -> Expansion,
    stub: fn(&TokenStream) -> TokenStream,
) -> TokenStream {
    let mut input = input.into_iter();
    let oaam = input.next().expect("the macros of `oaam` pass `$crate`").into();
    let (code, error) = match syn::parse2::<Arguments>(input.collect()) {
        Ok(Arguments { build, span }) => {
            let Expansion { code, error } = expand(&build, &oaam);
            (code, error.map(|message| syn::Error::new(span, message)))
        }
        Err(error) => (stub(&oaam), Some(error)),
    };
    let body = error.map(syn::Error::into_compile_error).into_iter().chain([code]);
    TokenTree::from(Group::new(Delimiter::Brace, body.collect())).into()
}
