//! `widget_count`: how many widgets a window holds, containers included.
use unstub::{Mirror, helper, synthesize};

#[derive(Debug, Mirror)]
enum Widget {
    Label(String),
    Spacer,
    Scroll(Box<Widget>),
    Column(Vec<Widget>),
}

use Widget::{Column, Scroll, Spacer};

#[helper]
fn label(text: &str) -> Widget {
    Widget::Label(text.to_string())
}

#[synthesize(examples = [
    widget_count(&Spacer) == 1,
    widget_count(&label("Name")) == 1,
    widget_count(&Scroll(Box::new(label("Terms")))) == 2,
    widget_count(&Column(vec![])) == 1,
    widget_count(&Column(vec![label("Yes"), Spacer, label("No")])) == 4,
    widget_count(&Scroll(Box::new(Column(vec![Spacer, label("Ok")])))) == 4,
    widget_count(&Column(vec![Column(vec![Spacer, Spacer]), Scroll(Box::new(Spacer))])) == 6,
])]
fn widget_count(widget: &Widget) -> usize {
    todo!()
}
