mod old {
    #[derive(unstub::Mirror)]
    pub struct Id(pub u8);
}

#[derive(unstub::Mirror)]
struct Id(u8);

#[unstub::synthesize(examples = [number(old::Id(1)) == 1])]
fn number(id: Id) -> u8;

fn main() {}
