use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, PartialEq, Mirror)]
struct Meter { level: u32, cap: u32 }

#[synthesize]
impl Meter {
    #[synthesize(examples = [
        { let mut m = Meter { level: 3, cap: 10 }; m.add(4); m == Meter { level: 7, cap: 10 } },
        { let mut m = Meter { level: 8, cap: 11 }; m.add(5); m == Meter { level: 11, cap: 11 } },
        { let mut m = Meter { level: 2, cap: 30 }; m.add(9); m == Meter { level: 11, cap: 30 } },
    ])]
    fn add(&mut self, amount: u32) {
        self.level = todo!();
    }
}
