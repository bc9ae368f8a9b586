//! The keys at the top of a spec.

use super::declarations::{BACKEND_KEYS, METRIC_KEYS, PARAMETER_KEYS};
use super::fields::{KeyInfo, Shape};
use super::preset::PresetName;
use super::{claim, experiment, figure, style, table};
use crate::wlan::Keyword;

pub const DECLARING_SECTIONS: [&str; 3] = ["parameters", "metrics", "backends"];
pub const REPORT_SECTIONS: [&str; 3] = ["figures", "tables", "claims"];

pub const KEYS: &[KeyInfo] = &[
    KeyInfo("name", Shape::Text, "Names the results folder; the file's stem by default."),
    KeyInfo("description", Shape::Text, "Opens the HTML report."),
    KeyInfo("seed", Shape::Number, "Decides every random draw; 1 by default."),
    KeyInfo("parameters", Shape::Named(&Shape::Section(PARAMETER_KEYS)), "Your own, for your backends and formulas."),
    KeyInfo("metrics", Shape::Named(&Shape::Section(METRIC_KEYS)), "Your own: formulas, or what your backends report."),
    KeyInfo("backends", Shape::Named(&Shape::Section(BACKEND_KEYS)), "Your own: programs and data files."),
    KeyInfo("preset", Shape::Word(PresetName::WORDS), "Settings and a backend that every experiment starts from."),
    KeyInfo("defaults", Shape::Settings, "Parameters for every experiment."),
    KeyInfo("experiments", Shape::Named(&Shape::Section(experiment::KEYS)), "What to compute."),
    KeyInfo(
        "figures",
        Shape::Named(&Shape::Section(figure::KEYS)),
        "What to draw; by default, each experiment's throughput.",
    ),
    KeyInfo("style", Shape::Section(style::KEYS), "The size, font, legend and colours of every figure."),
    KeyInfo("tables", Shape::Named(&Shape::Section(table::KEYS)), "What to tabulate."),
    KeyInfo("claims", Shape::Named(&Shape::Section(claim::KEYS)), "Statements that `check` judges."),
];
