//! The constants that formulas start from, and what any constant costs.

use crate::ordered::Sort;
use crate::{Collect, Float, Int, Library, Literal, Problem, Term, Type, TypeId, Value, ValueId};
use crate::{Expectation, Variant};

/// Numbers that programs often have, at each price from 2 up.
const NUMBERS: [&[i128]; 5] = [
    &[0, 1, 2],
    &[10, 3],
    &[4, 5, -1],
    &[100, 6, 7, 8, 9],
    &[60, 16, 1000],
];
const FLOATS: [&[f64]; 4] = [&[0.0, 1.0, 2.0], &[], &[100.0, 3.0, 4.0, 10.0], &[0.5]];
const MOST_FOUND: usize = 8;

/// The scalars of each example.
pub struct Inventory {
    examples: Vec<Vec<Literal>>,
}

/// Adds the scalars that a value holds.
pub fn gather(library: &Library, value: ValueId, found: &mut Vec<Literal>) {
    found.extend(library.values.as_literal(value));
    for &part in library.values.parts(value) {
        if found.len() < 100 {
            gather(library, part, found);
        }
    }
}

/// The runs of several marks that end in a space, as separators do, or else the others.
fn marks(text: &str, is_spaced: bool) -> Vec<&str> {
    let runs = text.split(char::is_alphanumeric);
    runs.filter(|run| run.len() > 1 && run.ends_with(' ') == is_spaced)
        .collect_vec()
}

impl Inventory {
    pub fn new(library: &Library, problem: &Problem) -> Self {
        let claims = problem
            .examples
            .iter()
            .flat_map(|example| &example.alternatives);
        let examples = claims.take(20).map_vec(|claim| {
            let mut found = Vec::new();
            if let Expectation::Equal(result) = claim.expectation {
                gather(library, result, &mut found);
            }
            for &argument in &claim.arguments {
                gather(library, argument, &mut found);
            }
            found
        });
        Self { examples }
    }

    /// What `pick` finds in the examples, with how many have it, commonest first.
    fn common(&self, pick: &dyn Fn(&Literal) -> Vec<Literal>) -> Vec<(Literal, usize)> {
        let mut counts: Vec<(Literal, usize, usize)> = Vec::new();
        for (example, literals) in self.examples.iter().enumerate() {
            for found in literals.iter().flat_map(pick) {
                let has_room = counts.len() < 60;
                match counts.iter_mut().find(|entry| entry.0 == found) {
                    Some(entry) if entry.2 == example => {}
                    Some(entry) => (entry.1, entry.2) = (entry.1 + 1, example),
                    None if has_room => counts.push((found, 1, example)),
                    None => {}
                }
            }
        }
        counts.order_by_key(|entry| usize::MAX - entry.1);
        counts
            .into_iter()
            .take(MOST_FOUND)
            .map_vec(|entry| (entry.0, entry.1))
    }

    /// The pieces that `divide` finds in the examples' texts, priced by how widespread they are.
    fn texts(
        &self,
        least: usize,
        price: u32,
        divide: &dyn Fn(&str) -> Vec<&str>,
    ) -> Vec<(String, u32)> {
        let found = self.common(&|literal| {
            let text = match literal {
                Literal::Str(text) => text.to_string(),
                Literal::Char(character) => character.to_string(),
                _ => String::new(),
            };
            divide(&text)
                .into_iter()
                .map_vec(|piece| Literal::Str(piece.into()))
        });
        let mut priced = Vec::new();
        for (rank, (literal, count)) in found.into_iter().enumerate() {
            if let (Literal::Str(text), true) = (literal, count >= least) {
                let is_rare = 2 * count < self.examples.len() && count < 3;
                priced.push((
                    text.into(),
                    price + u32::from(is_rare) + u32::from(rank >= 3),
                ));
            }
        }
        priced
    }

    fn strings(&self) -> Vec<(String, u32)> {
        let is_mark = |c: char| !c.is_alphanumeric();
        let most = (self.examples.len() * 2 / 3).max(3);
        [
            vec![(String::new(), 2)],
            self.texts(1, 2, &|text| text.matches(is_mark).collect_vec()),
            self.texts(1, 2, &|text| marks(text, true)),
            self.texts(1, 3, &|text| marks(text, false)),
            self.texts(most.min(3), 4, &|text| {
                text.split(is_mark)
                    .filter(|run| run.len() > 1)
                    .collect_vec()
            }),
            self.texts(most, 5, &|text| {
                text.matches(char::is_alphanumeric).collect_vec()
            }),
        ]
        .concat()
    }

    /// The constants of a type, with their prices.
    pub fn of_type(&self, library: &mut Library, ty: TypeId) -> Vec<(ValueId, u32)> {
        let mut found: Vec<(Literal, u32)> = Vec::new();
        match *library.types.get(ty) {
            Type::Int(int) => {
                let is_notable = |literal: &Literal| matches!(literal, Literal::Int(n) if n.ty() == int && number_price(n.bits()) > 5);
                let common = self.common(&|literal| {
                    Vec::from_iter(is_notable(literal).then(|| literal.clone()))
                });
                for (price, numbers) in (2..).zip(NUMBERS) {
                    let ints = numbers.iter().filter_map(|&it| Int::new(int, it));
                    found.extend(ints.map(|it| (Literal::Int(it), price)));
                }
                let is_round =
                    |literal: &Literal| matches!(literal, Literal::Int(n) if n.bits() % 10 == 0);
                let notable = common.into_iter().filter(|it| it.1 > 1 || is_round(&it.0));
                found.extend(notable.map(|it| (it.0, 6)));
            }
            Type::Float(float) => {
                for (price, numbers) in (2..).zip(FLOATS) {
                    let literal = |&it| (Literal::Float(Float::new(float, it)), price);
                    found.extend(numbers.iter().map(literal));
                }
            }
            Type::Char => {
                let letters = [("0", 4), ("a", 5), ("A", 5)].map(|it| (it.0.into(), it.1));
                for (text, price) in self.strings().into_iter().chain(letters) {
                    found.extend(text.parse().map(|it| (Literal::Char(it), price)));
                }
            }
            Type::Str => found.extend(
                self.strings()
                    .into_iter()
                    .map(|(text, price)| (Literal::Str(text.into()), price)),
            ),
            _ if ty == TypeId::BOOL => {}
            _ => {
                let count = library.types.arguments(ty).len();
                let plain =
                    (0..count).filter(|&at| library.types.fields(ty, Variant(at)).is_empty());
                let price = 2 + count.max(1).ilog2() / 2;
                return plain.map_vec(|at| (library.values.ctor(Variant(at), &[]), price));
            }
        }
        found
            .into_iter()
            .map_vec(|(literal, price)| (library.values.literal(&literal), price))
    }
}

fn number_price(number: i128) -> u32 {
    if let Some(at) = NUMBERS.iter().position(|it| it.contains(&number)) {
        return 2 + at as u32;
    }
    let (mut digits, sign) = (number.unsigned_abs(), u32::from(number < 0));
    let is_binary = digits.is_power_of_two() || digits.saturating_add(1).is_power_of_two();
    while digits.is_multiple_of(10) {
        digits /= 10;
    }
    sign + if is_binary {
        7
    } else {
        5 + digits.ilog2() * 2 / 3
    }
}

/// About how many bits a literal takes, on the scale of the operations.
pub fn price(literal: &Literal) -> u32 {
    match literal {
        Literal::Int(int) => number_price(int.bits()),
        Literal::Float(float) => {
            let text = float.to_string();
            let digits = text.replace('.', "").parse().map_or(40, number_price);
            digits + u32::from(text.contains('.'))
        }
        Literal::Char(_) => 4,
        Literal::Str(text) => 2 + 2 * text.chars().count().min(3) as u32 + text.len() as u32 / 4,
    }
}

/// A value as a term, with its price, unless a body cannot write it.
pub fn written(library: &Library, value: ValueId, ty: TypeId) -> Option<(Term, u32)> {
    let (types, values) = (&library.types, &library.values);
    let part_types = match (types.get(ty), values.get(value)) {
        (Type::Opaque(_) | Type::Fun(..), _) => return None,
        (Type::Seq(element), Value::Seq(parts)) => vec![*element; parts.len()],
        (Type::Tuple(fields), _) => fields.clone(),
        (_, Value::Ctor(variant, _)) => types.fields(ty, variant).to_vec(),
        _ => {
            let literal = values.as_literal(value)?;
            let price = price(&literal);
            return Some((Term::Literal(literal), price));
        }
    };
    let (mut parts, mut total) = (Vec::new(), 2);
    for (&part, ty) in values.parts(value).iter().zip(part_types) {
        let (term, price) = written(library, part, ty)?;
        parts.push(term);
        total += price;
    }
    let term = match *types.get(ty) {
        Type::Seq(element) => Term::Seq(element, parts),
        Type::Tuple(_) => Term::Tuple(parts),
        _ => Term::ctor(ty, values.variant(value), parts),
    };
    Some((term, total))
}

/// What `unwrap_or_default` gives for a scalar or a sequence. A character has a space.
pub fn zero(library: &mut Library, ty: TypeId) -> Option<ValueId> {
    let values = &mut library.values;
    Some(match *library.types.get(ty) {
        Type::Int(int) => values.int(Int::wrapping(int, 0)),
        Type::Float(float) => values.float(Float::new(float, 0.0)),
        Type::Char => values.char(' '),
        Type::Str => values.str(""),
        Type::Seq(_) => values.seq(&[]),
        _ => return None,
    })
}
