use unstub::{Mirror, synthesize};

#[derive(Debug, Clone, Copy, PartialEq, Mirror)]
enum Level { Trace, Debug, Info, Notice, Warning, Error, Fatal, Custom(u8) }

#[synthesize(examples = [name(Level::Info) == "INFO", name(Level::Warning) == "WARNING"])]
fn name(level: Level) -> String {
    match level {
        Level::Custom(code) => format!("L{code:03}"),
        _ => todo!(),
    }
}
