use std::fmt;

pub fn add(a: u32, b: u32) -> u32 {
    todo!()
}

pub fn times(a: u32, b: u32) -> u32 {
    todo!("multiply")
}

pub fn first(words: &[String]) -> Option<&String> {
    todo!()
}

pub fn total(numbers: &[u32]) -> u32 {
    todo!()
}

/// ```
/// # use fill_styles::documented as next;
/// # fn main() -> Result<(), std::num::ParseIntError> {
/// assert_eq!(next(4), 5);
/// let n: u32 = "19".parse()?;
/// assert_eq!(next(n), 20);
/// # Ok(()) }
/// ```
///
/// ```text
/// assert_eq!(documented(4), 0);
/// ```
///
///     assert!(fill_styles::documented(71) == 72);
pub fn documented(n: u32) -> u32 {
    todo!()
}

#[derive(Debug, PartialEq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub const UNIT: Self = Self { x: 1, y: 0 };

    pub fn flipped(&self) -> Self {
        todo!()
    }

    pub fn new(x: i32, y: i32) -> Self {
        todo!()
    }
}

#[derive(Default)]
pub struct Stack<T> {
    items: Vec<T>,
}

impl<T> Stack<T> {
    pub fn size(&self) -> usize {
        todo!()
    }

    pub fn push(&mut self, item: T) {
        todo!()
    }
}

pub enum Color {
    Red,
    Green,
}

impl fmt::Display for Color {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        todo!()
    }
}

pub enum Plan {
    Scan(u32),
    Sort(Box<Plan>),
    Join(Box<Plan>, Box<Plan>),
}

const LIMIT: u32 = 1009;

pub fn cost(plan: &Plan) -> u32 {
    match plan {
        // By hand.
        Plan::Sort(inner) => cost(inner).pow(2) % LIMIT,
        _ => todo!(),
    }
}

#[test]
fn holes() {
    let scan = |rows| Box::new(Plan::Scan(rows));
    assert_eq!(cost(&Plan::Scan(7)), 7);
    assert_eq!(cost(&Plan::Sort(scan(40))), 591);
    assert_eq!(cost(&Plan::Join(scan(3), scan(20))), 23);
    assert_eq!(cost(&Plan::Join(Plan::Sort(scan(5)).into(), scan(100))), 125);
}

#[cfg(test)]
mod tests {
    use super::Color::*;
    use super::*;

    struct Case {
        input: (u32, u32),
        sum: u32,
    }

    const CASES: &[Case] = &[
        Case { input: (2, 5), sum: 7 },
        Case { input: (30, 11), sum: 41 },
    ];

    #[test]
    fn tables() {
        for case in CASES {
            assert_eq!(add(case.input.0, case.input.1), case.sum);
        }
        let cases = vec![(1, 8, 9), (40, 4, 44)];
        for (index, &(a, b, sum)) in cases.iter().enumerate() {
            let found = add(a, b);
            assert!(found == sum, "case {index}");
        }
        (3..=5).for_each(|n| assert_eq!(add(n, 100), n + 100));
        assert!(add(6, 1) == 7 && add(0, 9) != 0);
        #[cfg(any())]
        assert_eq!(add(1, 1), 3);
    }

    macro_rules! products {
        ($($name:ident: $a:expr, $b:expr => $product:expr;)*) => {$(
            #[test]
            fn $name() {
                assert_eq!(times($a, $b), $product);
            }
        )*};
    }

    products! {
        small: 3, 1 + 6 => 21;
        large: 12, 10 => 120;
    }

    fn check(a: u32, b: u32, product: u32) {
        assert_eq!(times(a, b), product);
        assert_eq!(times(b, a), product);
    }

    #[test]
    fn through_functions() {
        check(4, 9, 36);
        check(0, 5, 0);
        fn head(words: &[&str]) -> Option<String> {
            let owned: Vec<String> = words.iter().map(|word| word.to_string()).collect();
            first(&owned).cloned()
        }
        assert_eq!(head(&["ab", "c"]).unwrap(), "ab");
        assert!(head(&[]).is_none());
    }

    #[test]
    fn branches() {
        let words = ["x".to_string(), "yz".to_string(), "w".to_string()];
        match first(&words) {
            Some(word) => assert_eq!(word, "x"),
            None => panic!("there is one"),
        }
        let Some(word) = first(&words[1..]) else { panic!() };
        assert_eq!(word, "yz");
    }

    #[test]
    fn changing_variables() {
        let mut numbers = Vec::new();
        assert_eq!(total(&numbers), 0);
        numbers.push(4);
        numbers.push(30);
        assert_eq!(total(&numbers), 34);
        numbers[0] = 200;
        assert_eq!(total(&numbers), 230);

        let mut stack = Stack { items: vec![5, 2] };
        stack.push(8);
        assert_eq!(stack.items, [5, 2, 8]);
        let mut stack = Stack::default();
        stack.push('a');
        assert_eq!(stack.items, ['a']);
        stack.push('b');
        assert_eq!(stack.items, ['a', 'b']);
    }

    #[test]
    fn sizes() {
        assert_eq!(Stack::<u8> { items: vec![] }.size(), 0);
        assert_eq!(Stack { items: vec![7, 7, 9] }.size(), 3);
        assert_eq!(Stack { items: vec!['a'; 5] }.size(), 5);
    }

    #[test]
    fn fields() {
        let point = Point::new(3, -8);
        assert_eq!(point.x, 3);
        assert_eq!(point.y, -8);
        let Point { x, y } = Point::new(14, 6);
        assert_eq!((x, y), (14, 6));
    }

    #[test]
    fn flips() {
        assert_eq!(Point::UNIT.flipped(), Point { x: 0, y: 1 });
        assert_eq!(Point { x: 4, y: 9 }.flipped(), Point { x: 9, y: 4 });
        let flipped = Point { x: -2, y: 7 }.flipped();
        assert_eq!((flipped.x, flipped.y), (7, -2));
    }

    #[test]
    fn shown() {
        let color = Green;
        assert_eq!(format!("{color}"), "green");
        assert_eq!(format!("{}", Red), "red");
        assert_eq!(Red.to_string(), "red");
    }
}
