//! Generates expressions, as statements that push their items to `__out`.

use proc_macro2::TokenStream;
use quote::quote;
use xml_types_model::{Case, DeclId, Expr, ExprKind, FunctionId, Step};
use xml_types_runtime::CollectVec;
use xml_types_runtime::function::Wanted;
use xml_types_runtime::wire::Wire;

use super::condition::Atom;
use super::context::{Functions, Position, body_name, parameters, pushed, variable};
use super::items::wanted;
use super::rust::{Block, Seen};
use crate::emit::{name, number};

struct Body<'f, 'a> {
    functions: &'f Functions<'a>,
    id: FunctionId,
}

impl Functions<'_> {
    /// The function on items. A call to itself in tail position goes round the loop again.
    pub(super) fn on_items(&self, id: FunctionId) -> TokenStream {
        let (cfg, name) = (self.generator.paths.cfg_of_function(id), body_name(id));
        let (variables, this) = (parameters(&self.schema[id]), Body { functions: self, id });
        let body = self.schema[id].body.as_ref().map(|body| this.push(body, Position::Tail));
        quote! {
            #cfg
            #[allow(unused_mut, unused_variables, clippy::never_loop)]
            fn #name<'__a>(
                __out: &mut __rt::Vec<__rt::function::Item<'__a>>,
                __cases: &mut __rt::function::Cases<'__a>,
                #(mut #variables: __rt::function::Seq<'__a>),*
            ) {
                loop { #body break; }
            }
        }
    }
}

impl<'a> Body<'_, 'a> {
    fn push(&self, expr: &'a Expr, position: Position) -> TokenStream {
        match &expr.kind {
            _ if !self.functions.plan.reached.contains(&expr.id) => TokenStream::new(),
            ExprKind::Sequence(items) => {
                position.of_each(items).map(|(item, place)| self.push(item, place)).collect()
            }
            &ExprKind::Variable(id) => {
                let variable = variable(id);
                quote!(__out.extend_from_slice(&#variable);)
            }
            ExprKind::Text(_) | ExprKind::Element(..) | ExprKind::Attribute(..) => {
                let item = self.item(expr);
                quote!({ let __item = #item; __out.push(__item); })
            }
            ExprKind::Step(..) => self.for_each(expr, &quote!(__out.push(__item);)),
            &ExprKind::Let(id, ref value, ref body) => {
                let (variable, value, body) =
                    (variable(id), self.seq(value), self.push(body, position));
                quote!({ let #variable = #value; #body })
            }
            &ExprKind::For(id, ref items, ref body) => {
                let (variable, body) = (variable(id), self.push(body, Position::Inner));
                let body = quote!(let #variable = __rt::function::Seq::from(__item); #body);
                self.for_each(items, &body)
            }
            ExprKind::If(condition, then, otherwise) => {
                let (then, otherwise) = (self.push(then, position), self.push(otherwise, position));
                let condition =
                    self.functions.condition(condition, &mut (expr.id, 0), &mut |it| self.atom(it));
                quote!({ let __holds = #condition; if __holds { #then } else { #otherwise } })
            }
            ExprKind::Match(subject, cases) => self.cases(subject, cases, position),
            ExprKind::Call(callee, arguments) => self.call(*callee, arguments, position),
            &ExprKind::Rust(ref rust, ty) => {
                let value =
                    self.rust(&Block { id: (expr.id, 0), rust, ty: self.functions.rust_type(ty) });
                match self.functions.leaf(ty) {
                    Some(leaf) => quote!(__out.push(__rt::function::Item::leaf::<#leaf>(#value));),
                    None => quote!(__out.extend(__rt::function::disassemble(#value));),
                }
            }
        }
    }

    /// An `Item`, if `expr` builds just one.
    fn item(&self, expr: &'a Expr) -> Option<TokenStream> {
        let constructor = match &expr.kind {
            ExprKind::Text(text) => quote!(literal(#text)),
            ExprKind::Element(label, content) => {
                let (name, content) = (name(label), self.seq(content));
                quote!(element(const { &#name }, #content))
            }
            ExprKind::Attribute(label, value) => {
                let (name, value) = (name(label), self.seq(value));
                quote!(attribute(const { &#name }, &#value))
            }
            _ => return None,
        };
        Some(quote!(__rt::function::Item::#constructor))
    }

    /// A `Seq`.
    fn seq(&self, expr: &'a Expr) -> TokenStream {
        if let ExprKind::Variable(id) = expr.kind {
            let variable = variable(id);
            return quote!(::core::clone::Clone::clone(&#variable));
        }
        match self.item(expr) {
            Some(item) => quote!(__rt::function::Seq::from(#item)),
            None => collected(&self.push(expr, Position::Inner)),
        }
    }

    /// Runs `body` with each item as `__item`. A path is not gathered first.
    fn for_each(&self, items: &'a Expr, body: &TokenStream) -> TokenStream {
        let ExprKind::Step(from, step) = &items.kind else {
            let items = self.seq(items);
            return quote!(for __item in #items.iter() { let __item = ::core::clone::Clone::clone(__item); #body });
        };
        let select = match step {
            Step::Children => quote!(children(&__item, |__item| { #body })),
            Step::Attribute(attribute) => {
                let name = name(attribute);
                quote!(attribute(&__item, #name, |__item| { #body }))
            }
            Step::Elements(labels, _) => match labels.only() {
                Some(only) => {
                    let (name, wanted) = (name(only), wanted(Wanted::label(only.local_name())));
                    quote!(named(&__item, #name, #wanted, |__item| { #body }))
                }
                None => {
                    let mut encoded = String::new();
                    labels.put(&mut encoded);
                    let labels = quote!({
                        static __LABELS: __rt::function::Labels = __rt::LazyLock::new(|| __rt::function::labels(#encoded));
                        &__LABELS
                    });
                    quote!(labelled(&__item, #labels, |__item| { #body }))
                }
            },
        };
        self.for_each(from, &quote!(__rt::function::#select;))
    }

    fn cases(&self, subject: &'a Expr, cases: &'a [Case], position: Position) -> TokenStream {
        let case = |case: &'a Case| {
            let pattern = number(*self.functions.plan.pattern_of.get(&case.pattern)?);
            let (variables, body) =
                (case.binders.iter().copied().map(variable), self.push(&case.body, position));
            Some(
                quote!(if let __rt::Some([#(#variables),*]) = __cases.attempt(&__subject, #pattern) { #body } else),
            )
        };
        let (subject, cases) = (self.seq(subject), cases.iter().filter_map(case));
        quote!({ let __subject = #subject; #(#cases)* { __rt::function::no_case() } })
    }

    fn call(&self, id: FunctionId, arguments: &'a [Expr], position: Position) -> TokenStream {
        let (plan, callee, name) = (self.functions.plan, &self.functions.schema[id], body_name(id));
        if !plan.sound.contains(&id) {
            return TokenStream::new();
        }
        let arguments = arguments.iter().zip(&callee.parameters).map(|(argument, parameter)| {
            let items = self.seq(argument);
            self.normalized(parameter.ty, &items, plan.loose_arguments.contains(&argument.id))
                .unwrap_or(items)
        });
        let variables = parameters(callee).collect_vec();
        if id == self.id && position == Position::Tail {
            return quote!([#(#variables),*] = [#(#arguments),*] as [__rt::function::Seq<'_>; _]; continue;);
        }
        let call = quote!({
            let (#(#variables,)*) = (#(#arguments,)*);
            #name(__out, __cases, #(#variables),*);
        });
        let is_loose = id != self.id && plan.loose_results.contains(&id);
        let Some(items) = self.normalized(callee.result, &collected(&call), is_loose) else {
            return call;
        };
        quote!({ let __result = #items; __out.extend_from_slice(&__result); })
    }

    /// The items that the Rust value of `items` has, if those may be others.
    fn normalized(&self, ty: DeclId, items: &TokenStream, is_loose: bool) -> Option<TokenStream> {
        let items = match self.functions.leaf(ty) {
            Some(leaf) => quote!(__rt::function::as_leaf::<#leaf>(&#items)),
            None => {
                let value = is_loose.then(|| self.functions.value(ty, items))?;
                quote!(__rt::function::disassemble(#value))
            }
        };
        Some(quote!(__rt::function::Seq::from(#items)))
    }

    fn atom(&self, atom: Atom<'a>) -> Option<TokenStream> {
        match atom {
            Atom::Rust(block) => self.rust(&block),
            Atom::Compare([left, right], leaf, test) => {
                let leaf = self.functions.generator.leaf(&leaf);
                let (left, right) = (self.seq(left), self.seq(right));
                Some(quote!(__rt::function::compare::<#leaf>(&#left, &#right, #test)))
            }
        }
    }

    /// The value of the block. There always is one, as items can be any argument.
    fn rust(&self, block: &Block<'_>) -> Option<TokenStream> {
        let generator = self.functions.generator;
        self.functions.rust(self.id, block, &mut |id, seen| {
            let items = variable(id);
            Some(match seen {
                Seen::Str => quote!(&__rt::function::leaf::<__rt::leaf::Text>(&#items)),
                Seen::Leaf(leaf) | Seen::BorrowedLeaf(leaf) => {
                    let borrow = matches!(seen, Seen::BorrowedLeaf(_)).then(|| quote!(&));
                    let leaf = generator.leaf(leaf);
                    quote!(#borrow __rt::function::leaf::<#leaf>(&#items))
                }
                Seen::Record(id) => {
                    let path = generator.paths.record(id);
                    quote!(&*__rt::function::view::<#path>(&#items))
                }
            })
        })
    }
}

/// A `Seq` of what `statements` push.
fn collected(statements: &TokenStream) -> TokenStream {
    let items = pushed(statements);
    quote!(__rt::function::Seq::from(#items))
}
