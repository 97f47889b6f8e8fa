//! The arguments that the macros share.

use oaam_codegen::Build;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::punctuated::Punctuated;
use syn::{Ident, LitBool, LitStr, Token, bracketed};

/// `"file", ..., entries = ["name", ...], search_paths = ["folder", ...], fold_case = true,
/// declarations = "file", dialect = "name", split = true`
pub(crate) struct Arguments {
    pub(crate) build: Build,
    /// The first file, where a fault in the program is reported.
    pub(crate) span: Span,
}

impl Parse for Arguments {
    fn parse(input: ParseStream<'_>) -> syn::Result<Arguments> {
        if !input.peek(LitStr) {
            return Err(input.error("expected the path of a Scheme file, as a string literal"));
        }
        let span = input.span();
        let mut build = Build::new();
        while !input.is_empty() {
            build = if input.peek(LitStr) {
                build.file(input.parse::<LitStr>()?.value())
            } else {
                option(build, input)?
            };
            if !input.is_empty() {
                input.parse::<Token![,]>()?;
            }
        }
        Ok(Arguments { build, span })
    }
}

fn option(build: Build, input: ParseStream<'_>) -> syn::Result<Build> {
    let span = input.span();
    let name = input.parse::<Ident>().map(|name| name.to_string()).unwrap_or_default();
    match name.as_str() {
        "entries" => Ok(strings(input)?.fold(build, Build::entry)),
        "search_paths" => Ok(strings(input)?.fold(build, Build::search_path)),
        "dialect" => {
            input.parse::<Token![=]>()?;
            Ok(build.dialect(input.parse::<LitStr>()?.value()))
        }
        "declarations" if input.peek2(LitStr) => {
            input.parse::<Token![=]>()?;
            Ok(build.declarations(input.parse::<LitStr>()?.value()))
        }
        "declarations" => Ok(strings(input)?.fold(build, Build::declarations)),
        "fold_case" => Ok(build.fold_case(boolean(input)?)),
        "split" => Ok(build.split(boolean(input)?)),
        _ => Err(syn::Error::new(
            span,
            "expected a path, `entries = [...]`, `search_paths = [...]`, `dialect = \"...\"`, \
             `declarations = \"...\"`, `fold_case = true` or `split = true`",
        )),
    }
}

/// `= true`
fn boolean(input: ParseStream<'_>) -> syn::Result<bool> {
    input.parse::<Token![=]>()?;
    Ok(input.parse::<LitBool>()?.value)
}

/// `= ["one", "two"]`
fn strings(input: ParseStream<'_>) -> syn::Result<impl Iterator<Item = String>> {
    input.parse::<Token![=]>()?;
    let list;
    bracketed!(list in input);
    let strings = Punctuated::<LitStr, Token![,]>::parse_terminated(&list)?;
    Ok(strings.into_iter().map(|string| string.value()))
}
