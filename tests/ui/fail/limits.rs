use unstub::{Mirror, helper, synthesize};

#[derive(Mirror)]
enum Nat {
    Zero,
    Succ(Box<Nat>),
}

#[synthesize(examples = [numeral(4_000_000_000)])]
fn numeral(n: Nat) -> bool;

#[synthesize(examples = [large(vec![vec![0; 1000]; 1000])])]
fn large(rows: Vec<Vec<u8>>) -> bool;

#[helper]
type Four<T> = (T, T, T, T);

#[synthesize(examples = [wide(1)])]
fn wide(items: Four<Four<Four<Four<u8>>>>) -> bool;

#[helper]
fn third<A, B, C>(_: A, _: B, c: C) -> C {
    c
}

#[synthesize(examples = [many_types(1, 2, 3, 4)], using = [third])]
fn many_types(a: u8, b: u16, c: u32, d: u64) -> bool;

/// Repeats the examples of a stub and the statements of a helper eleven times for each `x`.
macro_rules! repeated {
    (examples [$($e:tt)*]) => {
        #[synthesize(examples = [$($e)*])]
        fn many_examples() -> bool;
    };
    (properties [$($p:tt)*]) => {
        #[synthesize(properties = [$($p)*])]
        fn many_laws() -> bool;
    };
    (statements [$($s:tt)*]) => {
        #[helper]
        fn long() -> u8 {
            $($s)*
            1
        }
    };
    ($kind:ident [$($t:tt)*] x $($rest:tt)*) => {
        repeated!($kind [$($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)* $($t)*] $($rest)*);
    };
}

repeated!(examples [many_examples(),] x x x x);
repeated!(properties [|| true,] x x x x);
repeated!(statements [let _ = 0;] x x x);

#[synthesize(examples = [long_helper(long())])]
fn long_helper(n: u8) -> bool;

/// Makes each stub use the next.
macro_rules! chain {
    ($last:ident) => {
        #[synthesize(examples = [$last()])]
        fn $last() -> bool;
    };
    ($first:ident $second:ident $($rest:ident)*) => {
        #[synthesize(examples = [$first()], using = [$second])]
        fn $first() -> bool;
        chain!($second $($rest)*);
    };
}

chain!(a b c d e f g h i j k l m n o p q r s t u v w x y z aa ab ac ad ae af ag);

fn main() {}
