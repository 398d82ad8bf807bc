//! The outcome of a search as a record of the cache. Failures are kept too: they took longest.

use unstub_core::{
    Entry, ExampleId, Failure, Outcome, Partial, Program, Solution, Source, Steps, StopReason,
    Types,
};
use unstub_print::stored::Codec;

use super::record::Record;

pub fn to_record(outcome: &Outcome, codec: &Codec<'_>, types: &mut Types) -> Option<Record> {
    let mut record = Record::new("outcome");
    record.push("steps", &outcome.steps.0);
    match &outcome.result {
        Ok(solution) => {
            record.push("program", &codec.write(types, &solution.best.program)?);
            for rival in &solution.rivals {
                record.push("rival", &codec.write(types, &rival.program)?);
            }
        }
        Err(failure) => {
            record.push("reason", &format!("{:?}", failure.reason));
            if let Some(partial) = &failure.partial {
                record.push("partial", &codec.write(types, &partial.program)?);
                for example in &partial.examples {
                    record.push("example", &example.0);
                }
            }
        }
    }
    Some(record)
}

pub fn from_record(record: &Record, codec: &Codec<'_>, types: &mut Types) -> Option<Outcome> {
    let steps = Steps(record.get("steps")?.parse().ok()?);
    let result = match record.get("program") {
        Some(program) => {
            let mut rivals = Vec::new();
            for rival in record.get_all("rival") {
                rivals.push(entry(codec.read(types, &rival)?));
            }
            Ok(Solution {
                best: entry(codec.read(types, program)?),
                rivals,
            })
        }
        None => Err(failure(record, codec, types)?),
    };
    Some(Outcome { result, steps })
}

fn failure(record: &Record, codec: &Codec<'_>, types: &mut Types) -> Option<Failure> {
    let reason = match record.get("reason")? {
        "Budget" => StopReason::Budget,
        "Exhausted" => StopReason::Exhausted,
        "Memorized" => StopReason::Memorized,
        "Refused" => StopReason::Refused,
        _ => return None,
    };
    let mut examples = Vec::new();
    for example in record.get_all("example") {
        examples.push(ExampleId(example.parse().ok()?));
    }
    let partial = match record.get("partial") {
        Some(text) => Some(Partial {
            program: codec.read(types, text)?,
            examples,
        }),
        None => None,
    };
    Some(Failure { reason, partial })
}

fn entry(program: Program) -> Entry {
    Entry {
        program,
        score: Default::default(),
        rule: None,
        source: Source::Search,
    }
}
