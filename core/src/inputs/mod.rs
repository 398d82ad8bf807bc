//! Small well-typed inputs, the same on every machine.

mod maker;
pub(crate) mod parts;
mod pools;

use crate::ordered::{Set, Sort};
use crate::{Collect, ExampleId, Expectation, Library, Literal, Problem, TypeId, Value, ValueId};
pub(crate) use maker::{Dice, Maker, Stock};
use pools::Pools;

/// The examples to draw on, simplest first.
const MOST_MODELS: usize = 24;
/// An example with more parts than this is no start for a small input.
const LARGEST_VARIED: usize = 80;
/// So many repeats in a row show that there are no inputs left.
const MOST_REPEATS: usize = 40;
/// Smaller inputs to try for one finding.
const MOST_SHRINKS: usize = 200;

/// Arguments for the function of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Input {
    /// One value for each parameter.
    pub arguments: Vec<ValueId>,
    /// The example and the alternative whose functions and opaque values it uses. It is thus at
    /// the same types, if the stub is generic.
    pub like: (ExampleId, usize),
}

/// An example's input, with what it takes to make others like it.
struct Model {
    input: Input,
    parts: Vec<parts::Part>,
    /// Made when it is first needed.
    stock: Option<Stock>,
}

/// Inputs whose result no example gives, each once. Half are made up, and half are examples with one change.
pub struct Inputs<'i> {
    params: &'i [TypeId],
    sealed: &'i [TypeId],
    pools: Pools,
    models: Vec<Model>,
    dice: Dice,
    draws: usize,
    known: Set<Vec<ValueId>>,
}

impl<'i> Inputs<'i> {
    /// Values of the `sealed` types are taken from the examples, with at most an element changed: the
    /// calculus does not know of an array's length or of private fields. `literals` are drawn too.
    pub fn new(
        library: &mut Library,
        problem: &'i Problem,
        sealed: &'i [TypeId],
        literals: &[Literal],
    ) -> Self {
        let params = &problem.params;
        let (mut pools, mut known) = (Pools::new(library, params, sealed), Set::new());
        let mut inputs = Vec::new();
        for (index, example) in problem.examples.iter().enumerate() {
            for (at, claim) in example.alternatives.iter().enumerate() {
                if example.alternatives.len() == 1
                    && matches!(claim.expectation, Expectation::Equal(_))
                {
                    known.insert(claim.arguments.clone());
                }
                let whole = library.values.tuple(&claim.arguments);
                inputs.push((
                    whole,
                    Input {
                        arguments: claim.arguments.clone(),
                        like: (ExampleId(index), at),
                    },
                ));
            }
        }
        let values = &library.values;
        inputs.order_by(|(a, _), (b, _)| {
            values
                .size(*a)
                .cmp(&values.size(*b))
                .then_with(|| values.compare(*a, *b))
        });
        let models = inputs.into_iter().take(MOST_MODELS).map_vec(|(_, input)| {
            pools.gather(library, params, &input.arguments);
            let parts = parts::of(library, params, &input.arguments, sealed);
            Model {
                input,
                parts,
                stock: None,
            }
        });
        for literal in literals {
            let (ty, value) = (
                library.types.of_literal(literal),
                library.values.literal(literal),
            );
            pools.gather(library, &[ty], &[value]);
        }
        Self {
            params,
            sealed,
            pools,
            models,
            dice: Dice::default(),
            draws: 0,
            known,
        }
    }

    /// Inputs of these types, made up from the plainest values and from all that the `seeds` hold.
    pub fn of_types(
        library: &mut Library,
        params: &'i [TypeId],
        sealed: &'i [TypeId],
        seeds: &[(TypeId, ValueId)],
    ) -> Self {
        let mut pools = Pools::new(library, params, sealed);
        for &(ty, value) in seeds {
            pools.gather(library, &[ty], &[value]);
        }
        let model = Model {
            input: Input {
                arguments: Vec::new(),
                like: (ExampleId(0), 0),
            },
            parts: Vec::new(),
            stock: Some(Stock::new(&library.types, params, pools.clone())),
        };
        Self {
            params,
            sealed,
            pools,
            models: vec![model],
            dice: Dice::default(),
            draws: 0,
            known: Set::new(),
        }
    }

    /// The next one, unless there seem to be no more.
    pub fn next(&mut self, library: &mut Library) -> Option<Input> {
        for _ in 0..MOST_REPEATS {
            let at = (self.draws / 2).checked_rem(self.models.len())?;
            self.draws += 1;
            let Model {
                input,
                parts,
                stock,
            } = &mut self.models[at];
            let stock = stock.get_or_insert_with(|| {
                let pools = self
                    .pools
                    .at_the_types_of(library, self.params, &input.arguments);
                Stock::new(&library.types, self.params, pools)
            });
            let mut maker = Maker::new(library, stock, &mut self.dice);
            let arguments =
                if self.draws.is_multiple_of(2) && (1..=LARGEST_VARIED).contains(&parts.len()) {
                    let varied = maker.vary(&input.arguments, parts);
                    varied.filter(|varied| parts::keys_ascend(library, self.params, varied))
                } else {
                    maker.make_up(self.params)
                };
            if let Some(arguments) =
                arguments.filter(|arguments| self.known.insert(arguments.clone()))
            {
                return Some(Input {
                    arguments,
                    like: input.like,
                });
            }
        }
        None
    }

    /// One of the least numbers, where a sum is likely to equal what it is compared with.
    pub(crate) fn next_tiny(&mut self, library: &mut Library) -> Option<Input> {
        let Model { input, stock, .. } = self.models.first()?;
        let arguments =
            Maker::new(library, stock.as_ref()?, &mut self.dice).make_tiny(self.params)?;
        let like = input.like;
        self.known
            .insert(arguments.clone())
            .then_some(Input { arguments, like })
    }

    /// Takes parts out of `input` for as long as it stays of interest.
    pub fn shrink(
        &self,
        library: &mut Library,
        mut input: Input,
        is_of_interest: &mut dyn FnMut(&mut Library, &[ValueId]) -> bool,
    ) -> Input {
        let mut attempts = 0..MOST_SHRINKS;
        loop {
            let smaller = parts::smaller(library, self.params, &input.arguments, self.sealed);
            let mut tried = smaller.into_iter().zip(&mut attempts);
            match tried.find(|(arguments, _)| is_of_interest(library, arguments)) {
                Some((arguments, _)) => input.arguments = arguments,
                None => return input,
            }
        }
    }

    /// How bad an example it would make: its size, and the scalars in it that repeat or are trivial.
    /// `area(0, 1) == 0` would settle little.
    pub fn clumsiness(&self, library: &Library, input: &Input) -> u32 {
        let (mut seen, mut clumsiness) = (Vec::new(), 0);
        for part in parts::of(library, self.params, &input.arguments, &[]) {
            let (is_trivial, digits) = match library.values.get(part.value) {
                Value::Int(int) => (int.bits() < 2, (int.bits().unsigned_abs() | 1).ilog10()),
                Value::Float(float) => (float.get() < 2.0, 0),
                Value::Str(text) => (text.is_empty(), text.len() as u32 / 2),
                _ => (false, 0),
            };
            clumsiness += 4 + digits + 2 * u32::from(is_trivial || seen.contains(&part.value));
            seen.push(part.value);
        }
        clumsiness
    }
}
