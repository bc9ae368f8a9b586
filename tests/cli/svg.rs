//! Figures of known values, and what their SVG shows.

use crate::sandbox::Sandbox;

/// Throughput is known from the file, so that no test rests on a backend.
pub fn measured(rows: &str, rest: &str) -> Sandbox {
    let sandbox = Sandbox::with(format!(
        "backends: {{m: {{data: m.csv}}}}
experiments: {{a: {{backends: m, sweep: {{nodes: [2, 5, 20], cw_min: [16, 32]}}, cases: {{A: , B: {{duplex: half}}}}}}}}\n{rest}"
    ));
    sandbox.write("m.csv", format!("case,nodes,cw_min,throughput_mbps\n{}", rows.replace(' ', "\n")));
    sandbox
}

/// Of a figure in `results/s`, from the PNG's header.
pub fn height_in_pixels(sandbox: &Sandbox, figure: &str) -> u32 {
    let png = std::fs::read(sandbox.path(&format!("results/s/figures/{figure}.png"))).unwrap();
    u32::from_be_bytes(png[20..24].try_into().unwrap())
}

pub fn attribute(element: &str, name: &str) -> f64 {
    element.split(&format!(" {name}=\"")).nth(1).unwrap().split('"').next().unwrap().parse().unwrap()
}

pub fn markers(svg: &str) -> Vec<[f64; 2]> {
    let circles = svg.lines().filter(|line| line.starts_with("<circle"));
    circles.map(|circle| [attribute(circle, "cx"), attribute(circle, "cy")]).collect()
}

/// The corners of each shape that is filled with that colour.
pub fn polygons(svg: &str, colour: &str) -> Vec<Vec<[f64; 2]>> {
    let mut polygons = Vec::new();
    for shape in svg.lines().filter(|line| line.starts_with("<polygon") && line.contains(colour)) {
        let points = shape.split("points=\"").nth(1).unwrap().split('"').next().unwrap();
        let numbers: Vec<f64> = points.split([' ', ',']).filter_map(|number| number.parse().ok()).collect();
        polygons.push(numbers.as_chunks().0.to_vec());
    }
    polygons
}

/// The value and coordinate of each number on the x axis (0) or the y axis (1).
pub fn ticks(svg: &str, axis: usize) -> Vec<(f64, f64)> {
    let (anchor, coordinate) = [("text-anchor=\"middle\"", "x"), ("text-anchor=\"end\"", "y")][axis];
    let texts = svg.split("<text").skip(1).filter_map(|text| text.split_once("</text>")?.0.split_once('>'));
    let labels = texts.filter(|(tag, _)| tag.contains(anchor));
    labels.filter_map(|(tag, label)| Some((label.trim().parse().ok()?, attribute(tag, coordinate)))).collect()
}

pub fn texts(svg: &str) -> Vec<String> {
    let document = resvg::usvg::roxmltree::Document::parse(svg).unwrap();
    document
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| Some(node.text()?.trim().to_owned()))
        .collect()
}
