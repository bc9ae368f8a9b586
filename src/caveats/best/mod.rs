//! What a reader should know of the choices of `best`.

mod choices;
mod close_calls;
mod edge_choices;

use crate::plan::{Caveat, Exhibit};
use crate::results::Results;
use crate::spec::{CaveatKind, Problem};

pub fn of_choices(results: &Results, exhibit: &Exhibit) -> Vec<Caveat> {
    let Exhibit { name, selection, uses } = exhibit;
    let Some(best) = &selection.best else { return Vec::new() };
    let caveat = |kind, problem| results.query().caveat_of(name, selection, kind, problem);
    let mut caveats = Vec::new();
    for (param, edge) in results.edge_choices(selection, uses) {
        let help = format!("sweep further; or, if that is a real limit, list the values of `{param}` in `where`");
        caveats.push(caveat(CaveatKind::EndOfSweep, Problem::new(best.place, format!("{name}: {edge}")).help(help)));
    }
    if let Some(close) = results.close_calls(selection) {
        caveats.push(caveat(CaveatKind::CloseCall, Problem::new(best.place, format!("In {name}, {close}"))));
    }
    caveats
}
