//! Values, interned, so that equality is a comparison of ids.
//!
//! A value does not know its type. That lets one opaque type hold the values of examples written
//! at different types, and lets a generic helper run as it stands.

mod compare;
mod fit;

use crate::flat::{Flat, Index, mix};
use crate::ordered::Map;
use crate::{Float, FunctionId, HelperId, Int, IntType, Lambda, Literal, Var, Variant};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A value in a [`Values`] arena. The order of ids means nothing: see [`Values::compare`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ValueId(pub(crate) u32);

impl ValueId {
    /// The empty tuple.
    pub const UNIT: Self = Self(0);
    /// `false`, which is also every other first constructor without fields.
    pub const FALSE: Self = Self(1);
    /// `true`, which is also every other second constructor without fields.
    pub const TRUE: Self = Self(2);
    /// An absent optional value.
    pub const NONE: Self = Self::FALSE;
    /// In a goal, a part that may be anything. What holds it has the greatest size.
    pub(crate) const ANY: Self = Self(3);

    /// `true` or `false`.
    #[inline(always)]
    pub fn bool(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }
}

/// The outermost layer of a value.
#[derive(Clone, Copy, Debug, Hash)]
pub enum Value<'v> {
    /// A tuple.
    Tuple(&'v [ValueId]),
    /// A constructor and the tuple of its fields.
    Ctor(Variant, ValueId),
    /// A sequence.
    Seq(&'v [ValueId]),
    /// An integer.
    Int(Int),
    /// A float.
    Float(Float),
    /// A character.
    Char(char),
    /// A string.
    Str(&'v str),
    /// A lambda, the variables that it captured, and their values. One whose match lacks arms is
    /// the thesis's partial function.
    Closure(&'v Arc<Lambda>, &'v [Var], &'v [ValueId]),
    /// A helper function.
    Helper(HelperId),
    /// A function of the running program.
    Function(FunctionId),
    /// A value of a foreign type, known only by the text that made it.
    Foreign(&'v str),
}

#[derive(Clone, Copy, Debug)]
enum Kind {
    Tuple,
    Ctor,
    Seq,
    Int,
    Float,
    Char,
    Str,
    Closure,
    Helper,
    Function,
    Foreign,
}

#[derive(Clone, Copy, Debug)]
struct Node {
    kind: Kind,
    /// The variant, the character, or a position in the side table of the kind.
    head: u32,
    start: u32,
    len: u32,
    size: u32,
}

type Code = (Arc<Lambda>, Vec<Var>);

/// The arena of values.
#[derive(Clone, Debug)]
pub struct Values {
    nodes: Flat<Node>,
    children: Flat<ValueId>,
    index: Index,
    ints: Flat<Int>,
    floats: Flat<Float>,
    texts: Vec<Box<str>>,
    codes: Vec<Code>,
    code_ids: Map<Code, u32>,
    /// Whether `-0.0` is taken for `0.0`. Results are compared by id, so a problem that expects a
    /// zero needs this.
    pub merges_zeros: bool,
    /// Whether there is a NaN or a `-0.0`, for which equal values and equal ids are not the same.
    has_odd_floats: bool,
}

impl Default for Values {
    fn default() -> Self {
        let mut values = Self {
            nodes: Flat::default(),
            children: Flat::default(),
            index: Index::default(),
            ints: Flat::default(),
            floats: Flat::default(),
            texts: Vec::new(),
            codes: Vec::new(),
            code_ids: Map::new(),
            merges_zeros: false,
            has_odd_floats: false,
        };
        // In the order of the constants of `ValueId`.
        values.tuple(&[]);
        values.ctor(Variant::FALSE, &[]);
        values.ctor(Variant::TRUE, &[]);
        values.add(0, Kind::Seq, u32::MAX, &[], u64::MAX);
        values
    }
}

impl Hash for Values {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.nodes.len());
        state.write_u8(self.merges_zeros.into());
        for id in 0..self.nodes.len() {
            self.get(ValueId(id as u32)).hash(state);
        }
    }
}

impl Values {
    /// The outermost layer of a value.
    pub fn get(&self, id: ValueId) -> Value<'_> {
        let node = self.nodes.at(id.0 as usize);
        let head = node.head as usize;
        match node.kind {
            Kind::Tuple => Value::Tuple(self.children(id)),
            Kind::Ctor => Value::Ctor(Variant(head), self.children.get(node.start as usize)),
            Kind::Seq => Value::Seq(self.children(id)),
            Kind::Int => Value::Int(self.ints.get(head)),
            Kind::Float => Value::Float(self.floats.get(head)),
            Kind::Char => Value::Char(char::from_u32(node.head).unwrap_or_default()),
            Kind::Str => Value::Str(&self.texts[head]),
            Kind::Closure => {
                Value::Closure(&self.codes[head].0, &self.codes[head].1, self.children(id))
            }
            Kind::Helper => Value::Helper(HelperId(head)),
            Kind::Function => Value::Function(FunctionId(head)),
            Kind::Foreign => Value::Foreign(&self.texts[head]),
        }
    }

    /// The number of constructors, elements, bytes and scalars in the value, up to `u32::MAX`.
    #[inline(always)]
    pub fn size(&self, id: ValueId) -> u32 {
        self.nodes.at(id.0 as usize).size
    }

    /// The fields of a tuple or a constructor, or the elements of a sequence.
    pub fn parts(&self, id: ValueId) -> &[ValueId] {
        match self.get(id) {
            Value::Ctor(_, argument) => self.children(argument),
            Value::Tuple(parts) | Value::Seq(parts) => parts,
            _ => &[],
        }
    }

    /// One of [`Values::parts`], which must be there.
    #[inline(always)]
    pub(crate) fn part(&self, id: ValueId, index: usize) -> ValueId {
        let mut node = self.nodes.at(id.0 as usize);
        if let Kind::Ctor = node.kind {
            node = self
                .nodes
                .at(self.children.get(node.start as usize).0 as usize);
        }
        self.children.get(node.start as usize + index)
    }

    /// The variant of a constructor, and the first one for a tuple.
    #[inline(always)]
    pub(crate) fn variant(&self, id: ValueId) -> Variant {
        Variant(self.nodes.at(id.0 as usize).head as usize)
    }

    /// The literal that a value is, if it is one.
    pub fn as_literal(&self, id: ValueId) -> Option<Literal> {
        match self.get(id) {
            Value::Int(int) => Some(Literal::Int(int)),
            Value::Float(float) => Some(Literal::Float(float)),
            Value::Char(character) => Some(Literal::Char(character)),
            Value::Str(text) => Some(Literal::Str(text.into())),
            _ => None,
        }
    }

    /// A tuple.
    pub fn tuple(&mut self, fields: &[ValueId]) -> ValueId {
        self.intern(Kind::Tuple, 0, fields)
    }

    /// A constructor with these fields.
    pub fn ctor(&mut self, variant: Variant, fields: &[ValueId]) -> ValueId {
        let argument = self.intern(Kind::Tuple, 0, fields);
        self.intern(Kind::Ctor, variant.0 as u32, &[argument])
    }

    /// A constructor applied to the tuple of its fields.
    pub fn wrap(&mut self, variant: Variant, argument: ValueId) -> ValueId {
        self.intern(Kind::Ctor, variant.0 as u32, &[argument])
    }

    /// An optional value.
    pub fn option(&mut self, item: Option<ValueId>) -> ValueId {
        item.map_or(ValueId::NONE, |item| self.ctor(Variant::SOME, &[item]))
    }

    /// A sequence.
    pub fn seq(&mut self, elements: &[ValueId]) -> ValueId {
        self.intern(Kind::Seq, 0, elements)
    }

    /// An integer.
    pub fn int(&mut self, int: Int) -> ValueId {
        let bits = int.bits();
        let hash = mix(mix(bits as u64, int.ty() as u32), (bits >> 64) as u32);
        let found = self.index.find(hash, |id| {
            let node = self.nodes.at(id as usize);
            matches!(node.kind, Kind::Int) && self.ints.get(node.head as usize) == int
        });
        if let Some(id) = found {
            return ValueId(id);
        }
        self.ints.push(int);
        self.add(hash, Kind::Int, self.ints.len() as u32 - 1, &[], 1)
    }

    /// A length or a position.
    pub fn usize(&mut self, number: usize) -> ValueId {
        self.int(Int::wrapping(IntType::Usize, number as i128))
    }

    /// A float.
    pub fn float(&mut self, mut float: Float) -> ValueId {
        if self.merges_zeros {
            float = Float::new(float.ty(), float.get() + 0.0);
        }
        self.has_odd_floats |= float.get().is_nan() || float.get().to_bits() == (-0.0f64).to_bits();
        let hash = mix(float.get().to_bits(), Kind::Float as u32);
        let is_same = |id| matches!(self.get(ValueId(id)), Value::Float(other) if other == float);
        if let Some(id) = self.index.find(hash, is_same) {
            return ValueId(id);
        }
        self.floats.push(float);
        self.add(hash, Kind::Float, self.floats.len() as u32 - 1, &[], 1)
    }

    /// A character.
    pub fn char(&mut self, character: char) -> ValueId {
        self.intern(Kind::Char, character.into(), &[])
    }

    /// A string.
    pub fn str(&mut self, text: &str) -> ValueId {
        self.text(Kind::Str, text)
    }

    /// A value of a foreign type. Two are equal if their texts are.
    pub fn foreign(&mut self, text: &str) -> ValueId {
        self.text(Kind::Foreign, text)
    }

    /// The value of a literal.
    pub fn literal(&mut self, literal: &Literal) -> ValueId {
        match literal {
            Literal::Int(int) => self.int(*int),
            Literal::Float(float) => self.float(*float),
            Literal::Char(character) => self.char(*character),
            Literal::Str(text) => self.str(text),
        }
    }

    /// A helper function as a value.
    pub fn helper(&mut self, helper: HelperId) -> ValueId {
        self.intern(Kind::Helper, helper.0 as u32, &[])
    }

    pub(crate) fn function(&mut self, function: FunctionId) -> ValueId {
        self.intern(Kind::Function, function.0 as u32, &[])
    }

    /// Registers the code of closures, for [`Values::closure`].
    pub(crate) fn code(&mut self, lambda: &Arc<Lambda>, captures: Vec<Var>) -> CodeId {
        let codes = &mut self.codes;
        CodeId(
            *self
                .code_ids
                .entry((lambda.clone(), captures))
                .or_insert_with_key(|code| {
                    codes.push(code.clone());
                    codes.len() as u32 - 1
                }),
        )
    }

    pub(crate) fn closure(&mut self, code: CodeId, captured: &[ValueId]) -> ValueId {
        self.intern(Kind::Closure, code.0, captured)
    }

    fn children(&self, id: ValueId) -> &[ValueId] {
        let node = self.nodes.at(id.0 as usize);
        self.children.slice(node.start as usize, node.len as usize)
    }

    fn text(&mut self, kind: Kind, text: &str) -> ValueId {
        let bytes = text.as_bytes();
        let (mut hash, mut at) = (kind as u64, 0);
        while at < bytes.len() {
            hash = mix(hash, bytes[at] as u32);
            at += 1;
        }
        let found = self.index.find(hash, |id| {
            let node = self.nodes.at(id as usize);
            node.kind as u8 == kind as u8 && *self.texts[node.head as usize] == *text
        });
        if let Some(id) = found {
            return ValueId(id);
        }
        self.texts.push(text.into());
        self.add(
            hash,
            kind,
            self.texts.len() as u32 - 1,
            &[],
            1 + text.len() as u64,
        )
    }

    fn intern(&mut self, kind: Kind, head: u32, children: &[ValueId]) -> ValueId {
        let len = children.len();
        let (mut hash, mut at) = (mix((kind as u64) << 32, head), 0);
        while at < len {
            hash = mix(hash, children[at].0);
            at += 1;
        }
        let found = self.index.find(hash, |id| {
            let node = self.nodes.at(id as usize);
            let mut same =
                node.kind as u8 == kind as u8 && node.head == head && node.len as usize == len;
            let mut at = 0;
            while same && at < len {
                same = self.children.get(node.start as usize + at).0 == children[at].0;
                at += 1;
            }
            same
        });
        match found {
            Some(id) => ValueId(id),
            None => self.add(
                hash,
                kind,
                head,
                children,
                !matches!(kind, Kind::Tuple) as u64,
            ),
        }
    }

    fn add(
        &mut self,
        hash: u64,
        kind: Kind,
        head: u32,
        children: &[ValueId],
        mut size: u64,
    ) -> ValueId {
        let (start, mut at) = (self.children.len() as u32, 0);
        while at < children.len() {
            size += self.size(children[at]) as u64;
            self.children.push(children[at]);
            at += 1;
        }
        let size = if size > u32::MAX as u64 {
            u32::MAX
        } else {
            size as u32
        };
        let id = self.nodes.len() as u32;
        self.nodes.push(Node {
            kind,
            head,
            start,
            len: at as u32,
            size,
        });
        self.index.insert(hash, id);
        ValueId(id)
    }
}

/// A lambda and the variables that its closures capture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct CodeId(u32);
