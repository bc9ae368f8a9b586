//! The JSON Schema of a spec, made from the same key lists that the reader uses.

use super::fields::{KeyInfo, Shape};
use super::key::{Column, STATION};
use super::names::Declared;
use super::reader::CHOICE_KEYS;
use super::sections::{DECLARING_SECTIONS, KEYS};
use super::{ends, layout, range, sweep};
use crate::backend::Backend;
use crate::wlan::{Keyword, Kind, Layout, Param, Rho, Scope};
use serde_json::{Map, Value as Json, json};

pub fn json_schema() -> Json {
    let swept = parameters(several);
    let mut sweep = swept.clone();
    sweep.insert(sweep::ZIP.to_owned(), list(reference("overrides")));
    let mut filter = swept.clone();
    filter.insert("experiment".to_owned(), list(shape(Shape::Text)));
    filter.insert(STATION.to_owned(), list(json!({"anyOf": [{"type": "integer", "minimum": 1}, reference("range")]})));
    filter.insert("case".to_owned(), list(shape(Shape::Text)));
    filter.insert("backend".to_owned(), list(shape(Shape::Word(Backend::WORDS))));

    let mut schema = section(KEYS);
    schema["$schema"] = json!("http://json-schema.org/draft-07/schema#");
    schema["title"] = json!("ibfd-pipeline spec");
    schema["type"] = json!("object");
    schema["required"] = json!(["experiments"]);
    schema["patternProperties"] = json!({"^(x-|[._])": {"description": "A place for anchors."}});
    schema["definitions"] = json!({
        "settings": object(parameters(one)),
        "sweep": object(sweep),
        "overrides": object(swept),
        "filter": object(filter),
        "range": section(range::KEYS),
    });
    excuse_own_names(&mut schema);
    schema
}

/// A schema cannot know the names that a spec declares, so the sections that use names are checked only if it has none.
fn excuse_own_names(schema: &mut Json) {
    schema["if"] = json!({"anyOf": DECLARING_SECTIONS.map(|section| json!({"required": [section]}))});
    for section in ["defaults", "experiments", "figures", "tables", "claims"] {
        let description = json!({"description": schema["properties"][section]["description"]});
        schema["else"]["properties"][section] = std::mem::replace(&mut schema["properties"][section], description);
    }
}

fn reference(name: &str) -> Json {
    json!({"$ref": format!("#/definitions/{name}")})
}

fn object(properties: Map<String, Json>) -> Json {
    json!({"type": ["object", "null"], "properties": properties, "additionalProperties": false})
}

fn list(item: Json) -> Json {
    json!({"anyOf": [item, {"type": ["array", "null"], "items": item}]})
}

fn described(schema: Json, help: &str) -> Json {
    json!({"description": help, "allOf": [schema]})
}

fn section(keys: &[KeyInfo]) -> Json {
    object(keys.iter().map(|KeyInfo(name, kind, help)| ((*name).to_owned(), described(shape(*kind), help))).collect())
}

fn shape(kind: Shape) -> Json {
    match kind {
        Shape::Text | Shape::Value => json!({"type": ["string", "number", "boolean"]}),
        Shape::Number => json!({"type": "number"}),
        Shape::Flag => json!({"type": "boolean"}),
        Shape::Word(words) => json!({"enum": words}),
        Shape::Column => {
            json!({"enum": Declared::default().columns().into_iter().map(Column::name).collect::<Vec<_>>()})
        }
        Shape::Settings => reference("settings"),
        Shape::Sweep => reference("sweep"),
        Shape::Overrides => reference("overrides"),
        Shape::Filter => reference("filter"),
        Shape::Point => json!({"type": "array", "items": {"type": "number"}, "minItems": 2, "maxItems": 2}),
        Shape::Ends => {
            let end = json!({"anyOf": [{"type": "number"}, {"enum": [ends::AUTO]}]});
            json!({"type": "array", "items": end, "minItems": 2, "maxItems": 2})
        }
        Shape::Section(keys) => section(keys),
        Shape::Named(value) => json!({"type": ["object", "null"], "additionalProperties": shape(*value)}),
        Shape::List(item) => list(shape(*item)),
        Shape::Either(first, second) => json!({"anyOf": [shape(*first), shape(*second)]}),
    }
}

fn parameters(values: fn(Param) -> Json) -> Map<String, Json> {
    Param::ALL.iter().map(|param| (param.to_string(), described(values(*param), param.info().help))).collect()
}

fn one(param: Param) -> Json {
    let single = of_kind(param.info().kind);
    if !param.can_differ_by_station() {
        return single;
    }
    let mut listed = json!({"per_station": list(json!({"anyOf": [single, reference("range")]})), "rest": single});
    if param.scope() == Scope::Node {
        listed["ap"] = single.clone();
    }
    json!({"anyOf": [single, {"type": "object", "properties": listed, "additionalProperties": false}]})
}

fn of_kind(kind: Kind) -> Json {
    let usual = match kind {
        Kind::Whole { min, max, .. } => json!({"type": "integer", "minimum": min, "maximum": max}),
        Kind::Real { min, max, .. } => json!({"type": "number", "minimum": min, "maximum": max}),
        Kind::Word(words) => json!({"enum": words}),
        Kind::Formula(_) => json!({"type": ["string", "number"]}),
        Kind::Layout => json!({"anyOf": [{"enum": Layout::WORDS}, section(layout::KEYS)]}),
        Kind::Flag => json!({"type": "boolean"}),
        Kind::Rho => json!({"anyOf": [{"type": "number", "minimum": Rho::MIN, "maximum": 1}, section(CHOICE_KEYS)]}),
    };
    match kind.words_for_no_number() {
        [] => usual,
        words => json!({"anyOf": [usual, {"enum": words}]}),
    }
}

fn several(param: Param) -> Json {
    let takes_numbers = param.info().kind.is_numeric() || matches!(param.info().kind, Kind::Formula(_));
    list(if takes_numbers { json!({"anyOf": [one(param), reference("range")]}) } else { one(param) })
}
