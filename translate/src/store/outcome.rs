//! The outcome of a search as a record of the cache. Failures are kept too: they took longest.

use unstub_core::{ExampleId, Failure, Partial, Steps, StopReason, Types};
use unstub_print::stored::Codec;

use super::record::Record;
use crate::report::{Conclusion, Doubt};

impl Doubt {
    /// Adds its fields to a record of the cache or of a report.
    pub(super) fn write(&self, record: &mut Record) {
        record.push("doubt", &self.kind);
        record.push("because", &self.reason);
        record.push("body", &self.body);
        record.push_all("rival", self.rival.as_slice());
        record.push_all("call", self.call.as_slice());
        record.push_all("answer", &self.answers);
        record.push("plain", &self.is_plain);
    }

    /// What [`Doubt::write`] has put in a record, if anything.
    pub(super) fn read(record: &Record) -> Option<Self> {
        let text = |key| record.get(key).map(String::from);
        Some(Self {
            kind: text("doubt")?,
            reason: text("because")?,
            body: text("body")?,
            rival: text("rival"),
            call: text("call"),
            answers: record.get_all("answer"),
            is_plain: record.get("plain")? == "true",
        })
    }
}

pub fn to_record(outcome: &Conclusion, codec: &Codec<'_>, types: &mut Types) -> Option<Record> {
    let mut record = Record::new("outcome");
    record.push("steps", &outcome.steps.0);
    record.push("rule", &outcome.is_rule);
    if let Some(doubt) = &outcome.doubt {
        doubt.write(&mut record);
    }
    match &outcome.result {
        Ok(program) => record.push("program", &codec.write(types, program)?),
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

pub fn from_record(record: &Record, codec: &Codec<'_>, types: &mut Types) -> Option<Conclusion> {
    let steps = Steps(record.get("steps")?.parse().ok()?);
    let result = match record.get("program") {
        Some(program) => Ok(codec.read(types, program)?),
        None => Err(failure(record, codec, types)?),
    };
    Some(Conclusion {
        result,
        doubt: Doubt::read(record),
        is_rule: record.get("rule")? == "true",
        steps,
    })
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
