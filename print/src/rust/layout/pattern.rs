//! Patterns.

use super::list::{Brackets, Item, filled};
use super::{Layout, Room, TAB, breaks, width};
use crate::rust::syntax::Pat;
use unstub_core::Collect;

/// Cases no wider than this may fill the lines of an or-pattern.
const SHORT: usize = 20;

impl Layout<'_> {
    pub fn pattern(&self, pat: &Pat, room: Room) -> Option<String> {
        let all = |pats: &[Pat]| pats.iter().try_map_vec(|pat| self.pattern(pat, room));
        match pat {
            Pat::Text(text) => self.fitting(text.clone(), room),
            Pat::Bind(before, var, after) => Some(format!("{before}{}{after}", self.names[var])),
            Pat::Tuple(path, items) if path.is_empty() && items.len() == 1 => {
                Some(format!("({},)", all(items)?[0]))
            }
            Pat::Tuple(path, items) => {
                let items = items.iter().map_vec(Item::Pat);
                self.list(path, &items, Brackets::Pattern, room)
            }
            Pat::Typed(inner, ty) => Some(format!("{}: {ty}", self.pattern(inner, room)?)),
            Pat::Slice(items) => Some(format!("[{}]", all(items)?.join(", "))),
            Pat::Struct(path, fields, has_others) => {
                let field = |(name, pat): &(String, Pat)| {
                    let text = self.pattern(pat, self.line(room.indent + TAB))?;
                    let is_own = matches!(pat, Pat::Bind(_, var, _) if self.names[var] == *name);
                    Some(if is_own {
                        text
                    } else {
                        format!("{name}: {text}")
                    })
                };
                self.fields(path, &fields.iter().try_map_vec(field)?, *has_others, room)
            }
            Pat::Or(cases) => {
                let mut texts = all(cases)?;
                let joined = texts.join(" | ");
                if breaks(&joined) == 0 && width(&joined) <= room.width {
                    return Some(joined);
                }
                if cases.iter().all(is_plain) && texts.iter().all(|text| width(text) <= SHORT) {
                    texts = filled(&texts, " | ", room.width - 1);
                }
                Some(texts.join(&format!("{}| ", room.newline())))
            }
        }
    }
}

fn is_plain(pat: &Pat) -> bool {
    match pat {
        Pat::Text(text) => text.starts_with('"') || !text.contains("::"),
        Pat::Bind(..) => true,
        Pat::Tuple(path, items) => items.len() <= 1 && !path.contains("::"),
        _ => false,
    }
}
