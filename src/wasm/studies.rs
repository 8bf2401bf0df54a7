//! Exports the table of claims. No other export uses `studies`.

use super::convert::{self, Reply};
use super::record::Record;
use crate::studies::{self, Bound, Check, Claim, Condition};
use wasm_bindgen::prelude::*;

fn bound(bound: Bound) -> Record {
    match bound {
        Bound::AtLeast(least) => Record::new().with("least", least),
        Bound::AtMost(most) => Record::new().with("most", most),
        Bound::Between(least, most) => Record::new().with("least", least).with("most", most),
    }
}

fn condition(condition: &Condition) -> Record {
    Record::new().with("name", condition.name).with("value", condition.value)
}

fn check(check: &Check) -> Record {
    let mut record = Record::new()
        .with("measure", check.measure)
        .with("unit", check.unit)
        .with("decimals", check.decimals)
        .with("found", check.found)
        .with("bound", bound(check.bound))
        .with("control", condition(&check.control))
        .with("controlFails", check.control_fails())
        .with("verdict", check.verdict().key());
    if let Some(loose) = check.loose {
        record = record.with("loose", bound(loose));
    }
    if let Some(unaided) = &check.unaided {
        record = record.with("without", condition(unaided));
    }
    record
}

fn claim(claim: &Claim) -> Record {
    Record::new()
        .with("figure", claim.figure)
        .with("claim", claim.claim)
        .with("published", claim.published)
        .with("verdict", claim.verdict().key())
        .with("fitted", claim.fitted)
        .with("note", claim.note.as_str())
        .with("link", claim.link)
        .list("checks", claim.checks.iter().map(check))
}

/// `lab.reproductions`, whose one option comes as an input.
#[wasm_bindgen]
pub fn reproductions(paper: &JsValue, _options: &JsValue, progress: &JsValue) -> Reply {
    let paper = paper.as_string().unwrap_or_default();
    let claims = studies::reproductions(&paper, &convert::progress(progress))?;
    Record::new().list("claims", claims.iter().map(claim)).reply()
}
