//! `min_width`: the least width in pixels that a widget needs.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Widget {
    Fixed { width: u32, height: u32 },
    Padded(u32, Box<Widget>),
    Row(Vec<Widget>),
    Column(Vec<Widget>),
}
use Widget::{Column, Row};

#[helper]
fn fixed(width: u32, height: u32) -> Widget {
    Widget::Fixed { width, height }
}

#[helper]
fn padded(each_side: u32, inner: Widget) -> Widget {
    Widget::Padded(each_side, Box::new(inner))
}

#[synthesize]
impl Widget {
    #[synthesize(examples = [
        fixed(80, 24).min_width() == 80,
        padded(4, fixed(50, 70)).min_width() == 58,
        padded(15, fixed(100, 9)).min_width() == 130,
        Row(vec![fixed(30, 5), fixed(200, 6), fixed(7, 40)]).min_width() == 237,
        Column(vec![fixed(30, 5), fixed(200, 6), fixed(7, 40)]).min_width() == 200,
        Column(vec![]).min_width() == 0,
        Column(vec![fixed(60, 8), Row(vec![padded(3, fixed(20, 2)), fixed(45, 9)])]).min_width()
            == 71,
    ])]
    fn min_width(&self) -> u32 {
        todo!()
    }
}
