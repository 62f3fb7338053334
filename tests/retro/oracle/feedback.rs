//! Compares feedback. The specification lets a driver cut polygons into triangles first, as Mesa
//! does, so a run of polygons is compared by its area and its corners.

use rasterlab::retro::names::{LINE_RESET_TOKEN, LINE_TOKEN, PASS_THROUGH_TOKEN, POLYGON_TOKEN};

#[derive(Debug)]
struct Item {
    token: u32,
    vertices: Vec<Vec<f64>>,
    area: f64,
}

fn parse(mut values: &[f64], each: usize) -> Option<Vec<Item>> {
    let mut items: Vec<Item> = Vec::new();
    while let [token, rest @ ..] = values {
        // Mesa forgets where a stipple starts, so known answers cover that.
        let token = if *token as u32 == LINE_RESET_TOKEN { LINE_TOKEN } else { *token as u32 };
        let (count, each, rest) = match token {
            POLYGON_TOKEN => (*rest.first()? as usize, each, &rest[1..]),
            LINE_TOKEN => (2, each, rest),
            PASS_THROUGH_TOKEN => (1, 1, rest),
            _ => (1, each, rest),
        };
        let vertices: Vec<Vec<f64>> =
            rest.get(..count * each)?.chunks(each).map(<[f64]>::to_vec).collect();
        values = &rest[count * each..];
        let turn = |n: usize| {
            vertices[n][0] * vertices[(n + 1) % count][1]
                - vertices[n][1] * vertices[(n + 1) % count][0]
        };
        let area = if token == POLYGON_TOKEN {
            (0..count).map(turn).sum::<f64>().abs() / 2.0
        } else {
            0.0
        };
        match items.last_mut().filter(|last| token == POLYGON_TOKEN && last.token == token) {
            Some(run) => {
                run.vertices.extend(vertices);
                run.area += area;
            }
            None => items.push(Item { token, vertices, area }),
        }
    }
    Some(items)
}

/// `each` is the number of values of a vertex.
pub fn compare(ours: &[f64], mesa: &[f64], each: usize) -> Result<(), String> {
    let (ours, mesa) = parse(ours, each).zip(parse(mesa, each)).ok_or("the feedback is cut off")?;
    // A corner of the view can lie inside a polygon, where its color depends on the triangles.
    let compared = |vertex: &[f64]| {
        if vertex.iter().take(2).any(|n| (n - 24.0).abs() > 23.99) { 3 } else { each }
    };
    let is_like = |a: &Vec<f64>, b: &Vec<f64>| {
        a.iter().zip(b).take(compared(a)).all(|(a, b)| (a - b).abs() <= 0.012 + 1e-3 * b.abs())
    };
    let agrees = |(a, b): &(&Item, &Item)| {
        let has_vertices = match a.token {
            POLYGON_TOKEN => {
                a.vertices.iter().all(|own| b.vertices.iter().any(|other| is_like(own, other)))
            }
            _ => a.vertices.iter().zip(&b.vertices).all(|(own, other)| is_like(own, other)),
        };
        a.token == b.token && has_vertices && (a.area - b.area).abs() <= 0.1 + 1e-3 * b.area
    };
    match ours.iter().zip(&mesa).find(|pair| !agrees(pair)) {
        Some((ours, mesa)) => Err(format!("feedback has {ours:.3?} here, {mesa:.3?} on Mesa")),
        None if ours.len() != mesa.len() => {
            Err(format!("feedback has {} items here, {} on Mesa", ours.len(), mesa.len()))
        }
        None => Ok(()),
    }
}
