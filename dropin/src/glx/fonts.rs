//! `glXUseXFont`: a display list with a bitmap for each letter of an X font.

use std::ffi::c_int;
use std::ptr::null_mut;

use rasterlab::retro::{ClientBits, Enum, ListMode, PixelStore};
use x11_dl::xlib::{Font, XChar2b, XCharStruct, XFontStruct, XYPixmap, Xlib};

use super::system::{self, Display};
use crate::layer::with_current;
use crate::messages::say_once;

#[unsafe(no_mangle)]
pub unsafe extern "C" fn glXUseXFont(font: Font, first: c_int, count: c_int, list_base: c_int) {
    let (Some(xlib), Some(display)) =
        (system::xlib(), with_current(|layer| layer.drawables.display))
    else {
        return;
    };
    // SAFETY: the display is that of the current context; the server checks the font.
    let Some(about) = (unsafe { (xlib.XQueryFont)(display, font).as_mut() }) else {
        return say_once("glXUseXFont was given no font that the X server knows");
    };
    with_current(|layer| {
        let gl = &mut layer.gl;
        gl.push_client_attrib(ClientBits::PIXEL_STORE);
        for &parameter in PixelStore::ALL {
            gl.pixel_store(parameter, parameter.name().ends_with("ALIGNMENT").into());
        }
        for n in 0..count {
            gl.new_list(list_base.wrapping_add(n) as u32, ListMode::Compile);
            let letter = first.wrapping_add(n) as u32;
            if let Some(metrics) = metrics_of(about, letter) {
                let size = [metrics.rbearing - metrics.lbearing, metrics.ascent + metrics.descent]
                    .map(|n| n.max(0) as u32);
                // SAFETY: the display is open and has the font.
                let bits = unsafe { bits_of(xlib, display, font, letter, metrics, size) };
                let origin = [-metrics.lbearing, metrics.descent - 1].map(f32::from);
                gl.bitmap(size, origin, [metrics.width.into(), 0.0], bits);
            }
            gl.end_list();
        }
        gl.pop_client_attrib();
    });
    // SAFETY: it came from XQueryFont, and this leaves the font itself loaded.
    unsafe { (xlib.XFreeFontInfo)(null_mut(), about, 1) };
}

/// `None` for a letter that the font lacks.
fn metrics_of(font: &XFontStruct, letter: u32) -> Option<XCharStruct> {
    let (rows, columns) =
        (font.min_byte1..=font.max_byte1, font.min_char_or_byte2..=font.max_char_or_byte2);
    let (row, column) =
        if font.max_byte1 == 0 { (0, letter) } else { (letter >> 8, letter & 0xFF) };
    if !rows.contains(&row) || !columns.contains(&column) {
        return None;
    }
    let place =
        (row - rows.start()) * (columns.end() - columns.start() + 1) + column - columns.start();
    Some(if font.per_char.is_null() {
        font.max_bounds
    } else {
        // SAFETY: without null, Xlib has an entry for each row and column of those ranges.
        unsafe { *font.per_char.add(place as usize) }
    })
}

/// Has the server draw a letter, and returns its rows from the bottom up.
///
/// # Safety
///
/// `display` must be open.
unsafe fn bits_of(
    xlib: &Xlib,
    display: *mut Display,
    font: Font,
    letter: u32,
    metrics: XCharStruct,
    [width, height]: [u32; 2],
) -> Vec<u8> {
    let row_bytes = width.div_ceil(8);
    let mut bits = vec![0; (row_bytes * height) as usize];
    if bits.is_empty() {
        return bits;
    }
    // SAFETY: the caller's promise; all else is made and freed here.
    unsafe {
        let pixmap =
            (xlib.XCreatePixmap)(display, (xlib.XDefaultRootWindow)(display), width, height, 1);
        let pen = (xlib.XCreateGC)(display, pixmap, 0, null_mut());
        (xlib.XFillRectangle)(display, pixmap, pen, 0, 0, width, height);
        (xlib.XSetForeground)(display, pen, 1);
        (xlib.XSetFont)(display, pen, font);
        let text = XChar2b { byte1: (letter >> 8) as u8, byte2: letter as u8 };
        (xlib.XDrawString16)(
            display,
            pixmap,
            pen,
            (-metrics.lbearing).into(),
            metrics.ascent.into(),
            &text,
            1,
        );
        let image = (xlib.XGetImage)(display, pixmap, 0, 0, width, height, 1, XYPixmap);
        if !image.is_null() {
            for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
                let is_set = (xlib.XGetPixel)(image, x as c_int, (height - 1 - y) as c_int) != 0;
                bits[(y * row_bytes + x / 8) as usize] |= u8::from(is_set) << (7 - x % 8);
            }
            (xlib.XDestroyImage)(image);
        }
        (xlib.XFreeGC)(display, pen);
        (xlib.XFreePixmap)(display, pixmap);
    }
    bits
}
