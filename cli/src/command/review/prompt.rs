//! What `review` shows of a stub, and the keys that it takes.

use std::io::{self, IsTerminal, Write};

use annotate_snippets::renderer::{AnsiColor, Style};
use console::{Key, Term};
use unstub_translate::store::Finding;

use crate::output::Output;
use crate::stub::Stub;

const KEY: Style = AnsiColor::Cyan.on_default().bold();
const REASON: Style = AnsiColor::Yellow.on_default().bold();
/// One key picks an answer.
const MOST_ANSWERS: usize = 9;

/// What to do about a stub.
pub enum Choice {
    /// Add this example.
    Add(String),
    Pin,
    Eject,
    Skip,
    Quit,
}

pub struct Prompt {
    terminal: Term,
}

impl Prompt {
    /// A prompt, if somebody is there to answer it.
    pub fn on_terminal(output: &Output) -> Option<Self> {
        let terminal = Term::stdout();
        let is_attended = io::stdin().is_terminal() && terminal.is_term() && output.is_for_people();
        is_attended.then_some(Prompt { terminal })
    }

    /// Shows the body or the diff, the reason, and the keys.
    pub fn show(&self, output: &mut Output, stub: &Stub, number: usize, total: usize) {
        let heading = format!("[{number}/{total}] {} at {}", stub.name(), stub.place());
        output.print("\n");
        output.print_styled(Style::new().bold().underline(), &heading);
        if let Some(change) = &stub.report.change {
            output.print_styled(REASON, &format!("Its pin has changed: {}.", change.reason));
        }
        if let Some(doubt) = &stub.report.doubt {
            output.print_styled(REASON, &format!("It is in doubt: {}.", doubt.reason));
        }
        output.print("\n");
        match stub.pin_diff() {
            Some(diff) => output.print_diff(&diff),
            None => output.print_code(&stub.function()),
        }
        if let Some(doubt) = &stub.report.doubt {
            if let Some(rival) = &doubt.rival {
                output.print("\nThis fits as well:\n\n");
                output.print_code(&format!("    {}", rival.replace('\n', "\n    ")));
            }
            if let Some(call) = &doubt.call {
                output.print("\n");
                output.print_styled(Style::new().bold(), &format!("What should `{call}` give?"));
            }
        }
        output.print("\n");
        for (index, answer) in answers(stub).iter().enumerate() {
            let remark = if index == 0 { "  (as above)" } else { "" };
            let answer = answer.trim_end_matches(',');
            offer(
                output,
                &(index + 1).to_string(),
                &format!("{answer}{remark}"),
            );
        }
        match stub.question() {
            Some(_) => offer(output, "t", "type the result"),
            None => offer(output, "t", "type an example"),
        }
        if stub.can_be_pinned() {
            offer(output, "p", "pin this body in unstub.lock");
        }
        offer(output, "e", "eject this body as plain Rust");
        offer(output, "s", "skip");
        offer(output, "q", "quit");
    }

    /// Waits for one of the keys that [`Self::show`] offered.
    pub fn choose(&self, output: &mut Output, stub: &Stub) -> Choice {
        loop {
            return match self.key() {
                'q' => Choice::Quit,
                's' => Choice::Skip,
                'e' => Choice::Eject,
                'p' if stub.can_be_pinned() => Choice::Pin,
                't' => match self.typed(output, stub) {
                    Some(example) => Choice::Add(example),
                    None => continue,
                },
                digit @ '1'..='9' => match answers(stub).get(digit as usize - '1' as usize) {
                    Some(answer) => Choice::Add(answer.clone()),
                    None => continue,
                },
                _ => continue,
            };
        }
    }

    /// Whether an example is to stay although the package does not compile with it.
    pub fn keeps_the_failure(&self, output: &mut Output) -> bool {
        offer(output, "u", "undo: take the example out again");
        offer(output, "k", "keep it, and quit");
        loop {
            match self.key() {
                'k' => return true,
                'u' | 'q' => return false,
                _ => {}
            }
        }
    }

    /// Every way to leave, a closed terminal included, is `q`.
    fn key(&self) -> char {
        match self.terminal.read_key_raw() {
            Ok(Key::CtrlC | Key::Escape | Key::Char('\u{4}')) | Err(_) => 'q',
            Ok(Key::Char(key)) => key.to_ascii_lowercase(),
            Ok(_) => ' ',
        }
    }

    /// The example for a typed line, unless that is empty or is not Rust.
    fn typed(&self, output: &mut Output, stub: &Stub) -> Option<String> {
        let question = stub.question();
        let lead = question.as_ref().map_or("", |question| &question.before);
        output.print(&format!("\n> {lead}"));
        io::stdout().flush().ok()?;
        // The terminal's own line editing serves.
        let mut line = String::new();
        io::stdin().read_line(&mut line).ok()?;
        let line = line.trim().trim_end_matches([',', ';']);
        if line.is_empty() {
            output.print("Nothing was added. Press a key from the list.\n");
            return None;
        }
        let example = match &question {
            Some(question) => question.answered(line),
            None => line.to_owned(),
        };
        if let Err(error) = syn::parse_str::<syn::Expr>(&example) {
            let finding = Finding::new(format!("`{example}` is not an expression: {error}"));
            output.tentatively(|output| output.error(&finding.help("press `t` to try again")));
            return None;
        }
        Some(example)
    }
}

fn answers(stub: &Stub) -> &[String] {
    let all = stub.report.doubt.as_ref().map_or(&[][..], |d| &d.answers);
    &all[..all.len().min(MOST_ANSWERS)]
}

fn offer(output: &mut Output, key: &str, meaning: &str) {
    output.print_styled(Style::new(), &format!("  {KEY}{key}{KEY:#}  {meaning}"));
}
