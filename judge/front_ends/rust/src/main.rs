//! The tree that `syn` reads, printed back as tokens: `&&x` and `& &x` are then one, and `a && b` is not `a & &b`.

use std::{fs, io};

use proc_macro2::{Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
use serde_json::{Value, json};
use syn::visit::{self, Visit};

/// Marks that make one token when they touch. A macro can tell them from marks that stand apart.
const GLUED: &str = "!= %= && &= *= += -= -> .. .= /= :: <- << <= == => >= >> ^= |= ||";

#[derive(Default)]
struct Reading {
    facts: Vec<String>,
    places: Vec<usize>,
    literals: Vec<[usize; 2]>,
}

impl Reading {
    fn add(&mut self, span: Span, fact: String) {
        self.places.push(span.byte_range().start);
        self.facts.push(fact);
    }

    fn walk(&mut self, tokens: TokenStream, text: &str) {
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            let range = token.span().byte_range();
            self.places.push(range.start);
            match (&token, tokens.peek()) {
                (TokenTree::Group(group), _) => {
                    self.facts.push(format!("{:?}", group.delimiter()));
                    self.walk(group.stream(), text);
                    self.places.push(range.end);
                    self.facts.push("end".to_owned());
                }
                (TokenTree::Punct(mark), Some(TokenTree::Punct(next)))
                    if mark.spacing() == Spacing::Joint
                        && GLUED.contains(&format!("{mark}{next}")) =>
                {
                    self.facts.push(format!("{mark} glued to {next}"));
                }
                _ => self.facts.push(token.to_string()),
            }
            // A doc comment is a literal too, but the judge finds comments by itself.
            if matches!(token, TokenTree::Literal(_)) && !text[range.clone()].starts_with('/') {
                self.literals.push([range.start, range.end]);
            }
        }
    }
}

/// What a last comma can change, and the tokens that are left without it do not show.
impl Visit<'_> for Reading {
    fn visit_expr_tuple(&mut self, tuple: &syn::ExprTuple) {
        self.add(tuple.paren_token.span.open(), "a tuple".into());
        visit::visit_expr_tuple(self, tuple);
    }

    fn visit_pat_tuple(&mut self, tuple: &syn::PatTuple) {
        self.add(tuple.paren_token.span.open(), "a tuple".into());
        visit::visit_pat_tuple(self, tuple);
    }

    fn visit_type_tuple(&mut self, tuple: &syn::TypeTuple) {
        self.add(tuple.paren_token.span.open(), "a tuple".into());
        visit::visit_type_tuple(self, tuple);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let commas = call.tokens.to_string().matches(',').count();
        self.add(
            call.bang_token.span,
            format!("a macro with {commas} commas"),
        );
    }
}

fn read(text: &str) -> Value {
    let mut reading = Reading::default();
    let mut error = None;
    match syn::parse_file(text) {
        Ok(file) => {
            // Spans are counted from the end of a `#!` line.
            let skipped = file.shebang.as_ref().map_or(0, String::len);
            reading.walk(file.to_token_stream(), &text[skipped..]);
            reading.visit_file(&file);
            let offsets = reading.literals.iter_mut().flatten();
            (offsets.chain(&mut reading.places)).for_each(|offset| *offset += skipped);
        }
        Err(cause) => error = Some((cause.span().byte_range().start, cause.to_string())),
    }
    json!({"error": error, "facts": reading.facts, "places": reading.places, "literals": reading.literals})
}

fn main() -> io::Result<()> {
    for path in io::stdin().lines() {
        println!("{}", read(&fs::read_to_string(path?)?));
        // Otherwise every text is kept, for its spans.
        proc_macro2::extra::invalidate_current_thread_spans();
    }
    Ok(())
}
