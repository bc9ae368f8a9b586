//! An SVG to PNG and PDF, with the built-in fonts and no system library.

use super::fonts::faces;
use crate::spec::Font;
use crate::wlan::Keyword;
use anyhow::{Context, Result, anyhow};
use krilla::Document;
use krilla::geom::Size;
use krilla::page::PageSettings;
use krilla_svg::{SurfaceExt, SvgSettings};
use resvg::tiny_skia::{self, Pixmap};
use resvg::usvg;
use std::sync::{Arc, LazyLock};

pub const FORMATS: [&str; 3] = ["svg", "png", "pdf"];

const CSS_PIXELS_PER_INCH: f32 = 96.0;
const POINTS_PER_INCH: f32 = 72.0;
const METRES_PER_INCH: f32 = 0.0254;

const DOTS_PER_INCH: f32 = 600.0;
/// A wider or taller figure gets fewer dots to the inch.
const MOST_DOTS_ACROSS: f32 = 2800.0;
const MOST_DOTS_DOWN: f32 = 6000.0;

static FONTS: LazyLock<Arc<usvg::fontdb::Database>> = LazyLock::new(|| {
    let mut fonts = usvg::fontdb::Database::new();
    for face in Font::ALL.iter().flat_map(|&font| faces(font)) {
        fonts.load_font_source(usvg::fontdb::Source::Binary(Arc::new(face)));
    }
    Arc::new(fonts)
});

/// In the order of `FORMATS`.
pub fn all_formats(svg: &str) -> Result<[Vec<u8>; 3]> {
    let options = usvg::Options { font_family: "DejaVu Sans".to_owned(), fontdb: FONTS.clone(), ..Default::default() };
    let tree = usvg::Tree::from_str(svg, &options)?;
    let across = (MOST_DOTS_ACROSS * CSS_PIXELS_PER_INCH / tree.size().width()).round();
    let down = (MOST_DOTS_DOWN * CSS_PIXELS_PER_INCH / tree.size().height()).floor();
    let dots_per_inch = DOTS_PER_INCH.min(across).min(down);
    Ok([svg.as_bytes().to_vec(), png(&tree, dots_per_inch)?, pdf(&tree)?])
}

fn png(tree: &usvg::Tree, dots_per_inch: f32) -> Result<Vec<u8>> {
    let scale = dots_per_inch / CSS_PIXELS_PER_INCH;
    let width = (tree.size().width() * scale).round() as u32;
    let height = (tree.size().height() * scale).round() as u32;
    let white = vec![u8::MAX; tiny_skia::BYTES_PER_PIXEL * width as usize * height as usize];
    let size = tiny_skia::IntSize::from_wh(width, height);
    let pixmap = size.and_then(|size| Pixmap::from_vec(white, size));
    let mut pixmap = pixmap.context("the figure is too large to rasterise")?;
    resvg::render(tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixmap.as_mut());
    encode_png(&pixmap, dots_per_inch)
}

fn encode_png(pixmap: &Pixmap, dots_per_inch: f32) -> Result<Vec<u8>> {
    let (pixels, _) = pixmap.data().as_chunks::<4>();
    let rgb: Vec<[u8; 3]> = pixels.iter().map(|&[red, green, blue, _]| [red, green, blue]).collect();
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixmap.width(), pixmap.height());
    let per_metre = (dots_per_inch / METRES_PER_INCH).round() as u32;
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    // Higher levels take several times as long over the white between the lines.
    encoder.set_deflate_compression(png::DeflateCompression::Level(2));
    encoder.set_filter(png::Filter::Up);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(rgb.as_flattened())?;
    writer.finish()?;
    Ok(bytes)
}

fn pdf(tree: &usvg::Tree) -> Result<Vec<u8>> {
    let scale = POINTS_PER_INCH / CSS_PIXELS_PER_INCH;
    let size =
        Size::from_wh(scale * tree.size().width(), scale * tree.size().height()).context("the figure is empty")?;
    let mut document = Document::new();
    let mut page = document.start_page_with(PageSettings::new(size));
    let mut surface = page.surface();
    surface.draw_svg(tree, size, SvgSettings::default()).context("cannot draw the figure into a PDF")?;
    surface.finish();
    page.finish();
    document.finish().map_err(|error| anyhow!("cannot write a PDF: {error:?}"))
}
