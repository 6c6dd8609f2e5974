//! Generates recursive descent over a `Source`, which is `__s`.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use xml_types_runtime::Bounds;

use crate::analysis::Member;
use crate::emit::{Generator, INLINE_ARMS, constants, number, single};
use crate::layout::{AttributeShape, Body, Container, Form, Record, RecordId, Shape};

/// Statements, and then the expression of each slot, which reads nothing.
#[derive(Default)]
pub(super) struct Reading {
    pub statements: TokenStream,
    pub slots: Vec<TokenStream>,
}

impl Reading {
    /// A block that gives the slots as one value.
    pub(super) fn value(self) -> TokenStream {
        let value = (!self.slots.is_empty()).then(|| single(&self.slots));
        let statements = self.statements;
        quote!({ #statements #value })
    }

    /// The statements, and `build` of the slots as a `Step`.
    pub(super) fn step(self, build: impl FnOnce(&[TokenStream]) -> TokenStream) -> TokenStream {
        let (statements, value) = (self.statements, build(&self.slots));
        quote!(#statements __rt::Ok(#value))
    }
}

impl FromIterator<Self> for Reading {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.statements.extend(part.statements);
            all.slots.extend(part.slots);
        }
        all
    }
}

impl Generator<'_> {
    pub(super) fn read_record(&self, id: RecordId) -> TokenStream {
        let Record { body, shape, .. } = &self.layout[id];
        match (body, &shape.form) {
            _ if self.nodes.facts(shape).is_value() && !matches!(shape.form, Form::Leaf(_)) => {
                quote!(__s.value(__rt::Simple::read_value))
            }
            (Body::Struct(_), _) => self.read(shape).step(|slots| self.construct(id, 0, slots)),
            (Body::Enum(_), Form::Element(element)) => {
                let variant = self.read_variant(id, &element.content);
                self.read_element(shape, &element.content, self.bind(quote!(#variant?)))
                    .step(single)
            }
            (Body::Enum(_), _) => self.read_variant(id, shape),
        }
    }

    /// A `Step` of the enum `id`.
    fn read_variant(&self, id: RecordId, choice: &Shape) -> TokenStream {
        if self.nodes.facts(choice).is_value() {
            let read = self.read_value_variant(id);
            return quote!(__s.value(|__v| #read));
        }
        let alternatives = choice.alternatives();
        let arms = alternatives.iter().enumerate().map(|(index, alternative)| {
            let read = self.read(alternative).step(|slots| self.construct(id, index, slots));
            let index = number(index as u32);
            if alternatives.len() > INLINE_ARMS {
                quote!(#index => __rt::apart(__s, |__s| { #read }),)
            } else {
                quote!(#index => { #read })
            }
        });
        let site = self.site(choice);
        quote!(match __s.choose(#site)? { #(#arms)* _ => __rt::Err(__rt::Stop) })
    }

    fn read(&self, shape: &Shape) -> Reading {
        let value = match &shape.form {
            Form::Empty => return Reading::default(),
            Form::Leaf(ty) => {
                let leaf = self.leaf(ty);
                quote!(__s.leaf::<#leaf>()?)
            }
            Form::Record(_) | Form::Node | Form::AnyElement => quote!(__rt::Xml::__read(__s)?),
            _ if self.nodes.facts(shape).is_value() => {
                let read = self.read_value(shape).step(single);
                return self.unpack(shape, quote!(__s.value(|__v| { #read })?));
            }
            Form::Never => quote!(__rt::never()?),
            Form::Sequence(items) => return items.iter().map(|item| self.read(item)).collect(),
            Form::Interleave(members) => return self.read_interleave(shape, members),
            Form::Element(element) => {
                if let (Some(tag), Form::Leaf(ty)) = (self.tag(shape), &element.content.form) {
                    let leaf = self.leaf(ty);
                    return self.bind(quote!(__s.leaf_element::<#leaf>(#tag)?));
                }
                return self.read_element(shape, &element.content, self.read(&element.content));
            }
            Form::Attribute(attribute) => {
                return self.unpack(shape, self.read_attribute(shape, attribute));
            }
            Form::OtherAttributes(_) => {
                let site = self.site(shape);
                quote!(__s.other_attributes(#site)?)
            }
            Form::Optional(inner) => self.read_option(shape, inner),
            Form::Nillable(inner) => {
                let value = self.read(inner).value();
                quote!(if __s.nil()? { __rt::None } else { __rt::Some(#value) })
            }
            Form::Repeat(item, bounds, _) => self.read_repetition(shape, item, *bounds),
            Form::Boxed(inner) => {
                let value = self.read(inner).value();
                quote!(__rt::Box::new(#value))
            }
            Form::Unit(inner) => return Reading { slots: Vec::new(), ..self.read(inner) },
            Form::Changed(..) => unreachable!("a view has no impls"),
            Form::Choice(_) | Form::Literal(_) | Form::List(..) => {
                unreachable!("a choice is read by its enum, and the others are values")
            }
        };
        self.bind_typed(shape, value)
    }

    pub(super) fn bind(&self, value: TokenStream) -> Reading {
        let variable = self.variable();
        Reading {
            statements: quote!(let #variable = #value;),
            slots: vec![variable.into_token_stream()],
        }
    }

    /// Binds the one slot of `shape`. Its type is given where nothing else may settle it.
    pub(super) fn bind_typed(&self, shape: &Shape, value: TokenStream) -> Reading {
        if !matches!(shape.form, Form::Record(_) | Form::Repeat(..)) {
            return self.bind(value);
        }
        let (variable, ty) = (self.variable(), self.paths.value_type(shape));
        Reading {
            statements: quote!(let #variable: #ty = #value;),
            slots: vec![variable.into_token_stream()],
        }
    }

    /// Binds the slots of `shape`, which `value` gives as one.
    fn unpack(&self, shape: &Shape, value: TokenStream) -> Reading {
        let slots = self.variables(shape);
        let pattern = single(&slots);
        Reading { statements: quote!(let #pattern = #value;), slots }
    }

    fn read_element(&self, shape: &Shape, content: &Shape, mut inside: Reading) -> Reading {
        let (open, site, statements) = (self.variable(), self.site(shape), inside.statements);
        inside.statements = if let Some(tag) = self.tag(shape) {
            quote!(let #open = __s.open(#tag)?; #statements __s.close(#tag, #open)?;)
        } else {
            let name = self.variable();
            inside.slots.insert(0, name.to_token_stream());
            quote!(let (#open, #name) = __s.open_any(#site)?; #statements let #name = __s.close_any(#open, #name)?;)
        };
        if self.analysis.plan(content).direct {
            return inside;
        }
        let (slots, pattern) = (inside.slots.clone(), single(&inside.slots));
        let read = inside.step(single);
        let statements =
            quote!(let #pattern = __s.general(#site, |__s| { use __rt::Source as _; #read })?;);
        Reading { statements, slots }
    }

    fn read_attribute(&self, shape: &Shape, attribute: &AttributeShape) -> TokenStream {
        let name = self.attribute_name(shape);
        let value = if let Form::Leaf(ty) = &attribute.value.form {
            let leaf = self.leaf(ty);
            quote!(__s.leaf_attribute::<#leaf>(#name)?)
        } else {
            let read = self.read_value(&attribute.value).step(single);
            quote!(__s.attribute(#name, |__v| { #read })?)
        };
        let Some(text) = &attribute.default else { return value };
        let read = self.read_value(&attribute.value).step(single);
        let default = quote!(__rt::Values::read(#text, &(), |__v| { #read })?);
        quote!(if __s.has_defaulted(#name)? { #value } else { #default })
    }

    fn read_option(&self, shape: &Shape, inner: &Shape) -> TokenStream {
        let name = self.attribute_name(shape);
        if let Form::Attribute(attribute) = &inner.form
            && let (Form::Leaf(ty), None) = (&attribute.value.form, &attribute.default)
        {
            let leaf = self.leaf(ty);
            return quote!(__s.optional_attribute::<#leaf>(#name)?);
        }
        let present = match (name, self.tag(inner)) {
            (Some(name), _) => quote!(__s.has_attribute(#name)?),
            (None, Some(tag)) => quote!(__s.at(#tag)?),
            (None, None) => {
                let site = self.site(shape);
                quote!(__s.takes(#site)?)
            }
        };
        option(&present, self.read(inner))
    }

    fn read_repetition(&self, shape: &Shape, item: &Shape, bounds: Bounds) -> TokenStream {
        let (items, site, limits) = (self.variable(), self.site(shape), constants::bounds(bounds));
        let mut more = match self.tag(item) {
            Some(tag) => quote!(__s.again_at(&mut __left, #tag)?),
            None => quote!(__s.again(&mut __left, #site)?),
        };
        if bounds != Bounds::ANY {
            more = quote!(__rt::goes_on(#more, #items.len(), #limits));
        }
        let (item, all) = (self.read(item).value(), contain(&items, bounds));
        quote!({
            let (mut #items, mut __left) = __s.repetition(#limits)?;
            while #more {
                __rt::push(&mut #items, #item);
            }
            #all
        })
    }

    fn read_interleave(&self, shape: &Shape, members: &[Shape]) -> Reading {
        // Only the matcher reads any other, and it records one member after another.
        let Some(kinds) = Member::all(members, self.nodes) else {
            return members.iter().map(|member| self.read(member)).collect();
        };
        let (mut gathered, mut arms, mut results) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (member, kind)) in (0..).map(number).zip(members.iter().zip(kinds)) {
            let found = self.variable();
            let (Member::Once(item) | Member::Optional(item) | Member::Repeat(item, _)) = kind;
            let value = self.read(item).value();
            if let Member::Repeat(..) = kind {
                gathered.push(quote!(let mut #found = __rt::Vec::new();));
                arms.push(quote!(#index => __rt::push(&mut #found, #value),));
            } else {
                gathered.push(quote!(let mut #found = __rt::None;));
                arms.push(quote!(#index if #found.is_none() => #found = __rt::Some(#value),));
            }
            let result = match kind {
                Member::Once(_) => quote!(#found.ok_or(__rt::Stop)?),
                Member::Optional(item) if item.slots().is_empty() => quote!(#found.is_some()),
                Member::Optional(_) => found.into_token_stream(),
                Member::Repeat(_, bounds) => contain(&found, bounds),
            };
            results.push(self.unpack(member, result));
        }
        let (group, site) = (self.variable(), self.site(shape));
        let statements = quote! {
            #(#gathered)*
            let mut #group = __rt::Group::new(#site);
            while let __rt::Some(__member) = __s.member(&mut #group)? {
                match __member { #(#arms)* _ => return __rt::Err(__rt::Stop) }
            }
        };
        [Reading { statements, slots: Vec::new() }].into_iter().chain(results).collect()
    }
}

/// An `Option` of what `inner` reads if it is `present`, or a `bool` if that has no slot.
pub(super) fn option(present: &TokenStream, inner: Reading) -> TokenStream {
    if inner.slots.is_empty() {
        let statements = inner.statements;
        return quote!(if #present { #statements true } else { false });
    }
    let value = inner.value();
    quote!(if #present { __rt::Some(#value) } else { __rt::None })
}

/// The `Vec` of `items` as the container for `bounds`.
pub(super) fn contain(items: &dyn ToTokens, bounds: Bounds) -> TokenStream {
    match Container::of(bounds) {
        Container::Vec => items.to_token_stream(),
        _ => quote!(__rt::bounded(#items)?),
    }
}
