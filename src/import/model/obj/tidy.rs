//! Checks an OBJ file line by line, and writes its geometry anew for tobj.
//!
//! tobj names no line in its errors, and misreads a file in which only some vertices have a color or
//! only some faces have texture coordinates. In the tidied text every vertex is of one form, and
//! so is every face of one group.

use std::collections::HashMap;
use std::fmt::Write;
use std::io;

use super::groups::Groups;
use super::statements::{self, Statement};
use crate::import::Progress;
use crate::import::model::assembly::Goal;
use crate::import::model::error::{Fault, Result, quoted};
use crate::import::model::limits;

#[derive(Default)]
pub struct Tidied {
    /// What has not been sent on yet.
    geometry: String,
    pub has_colors: bool,
    /// One for each object that tobj finds.
    pub groups: Vec<Group>,
    /// The names that faces use, each with the line of its first `usemtl`.
    pub materials: Vec<(String, usize)>,
    /// Each `mtllib`, with its line.
    pub libraries: Vec<(String, usize)>,
    /// How many lines and points there were.
    pub skipped: usize,
    /// The `o` and `g` statements, which only a scene keeps.
    pub named: Groups,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Group {
    pub material: usize,
    /// The node that holds it.
    pub node: usize,
    /// After `s off`.
    pub is_flat: bool,
    /// Whether its corners have a position, texture coordinates and a normal.
    form: [bool; 3],
}

/// How the vertices are written.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Without colors. The tidying stops at the first vertex that has one.
    Plain,
    Colored,
    /// With colors, and with every number parsed, not only glanced at.
    Parsed,
}

pub fn tidy(
    text: &str,
    form: Form,
    goal: Goal,
    mut geometry: impl io::Write,
    progress: &Progress,
) -> Result<Tidied> {
    const CHUNK: usize = 1 << 15;
    let mut tidier = Tidier::new(form, goal);
    let mut send = |tidier: &mut Tidier| {
        let sent = geometry.write_all(tidier.out.geometry.as_bytes());
        tidier.out.geometry.clear();
        sent.map_err(|error| error.to_string())
    };
    for statement in statements::of(text) {
        tidier.take(&statement).map_err(|cause| Fault::at(statement.line, cause))?;
        if tidier.out.has_colors && form == Form::Plain {
            break;
        }
        if tidier.out.geometry.len() > CHUNK {
            progress.reach(0.55 * statement.offset as f32 / text.len() as f32)?;
            send(&mut tidier)?;
        }
    }
    send(&mut tidier)?;
    Ok(tidier.out)
}

/// Finds the first fault, however slowly.
pub fn check(text: &str, progress: &Progress) -> Result<Tidied> {
    tidy(text, Form::Parsed, Goal::Model, io::sink(), progress)
}

struct Tidier {
    out: Tidied,
    form: Form,
    goal: Goal,
    /// Of the positions, texture coordinates and normals so far.
    counts: [usize; 3],
    triangles: usize,
    is_flat: bool,
    /// The last `usemtl`, until a face has used it.
    next_material: Option<(String, usize)>,
    material: usize,
    known_materials: HashMap<String, usize>,
    run: Run,
}

/// The faces of the last group.
#[derive(Default)]
struct Run {
    faces: usize,
    /// The lowest and the highest position that they use.
    span: Option<(i64, i64)>,
}

impl Run {
    /// tobj is much faster on a group that fits into the cache. But a cut doubles the vertices along
    /// it, so only faces that keep to their own stretch of the positions are cut off.
    fn may_end(&self) -> bool {
        let is_compact = |(low, high): (i64, i64)| high - low < self.faces as i64;
        self.faces >= 1 << 15 && self.span.is_some_and(is_compact)
    }

    fn add(&mut self, (low, high): (i64, i64)) {
        self.faces += 1;
        self.span = Some(self.span.map_or((low, high), |own| (own.0.min(low), own.1.max(high))));
    }
}

type Checked<T> = std::result::Result<T, String>;

impl Tidier {
    fn new(form: Form, goal: Goal) -> Self {
        Self {
            out: Tidied::default(),
            form,
            goal,
            counts: [0; 3],
            triangles: 0,
            is_flat: false,
            next_material: Some(Default::default()),
            material: 0,
            known_materials: HashMap::new(),
            run: Run::default(),
        }
    }

    fn take(&mut self, statement: &Statement) -> Checked<()> {
        let named = || (statement.rest.to_string(), statement.line);
        match statement.keyword {
            "v" => self.position(statement.without_comment())?,
            "vt" => {
                let count = self.vector(1, "vt", statement.without_comment(), 1..=2)?;
                self.out.geometry.extend((count == 1).then_some(" 0"));
            }
            "vn" => _ = self.vector(2, "vn", statement.without_comment(), 3..=3)?,
            "f" => self.face(statement.without_comment())?,
            "l" | "p" => self.out.skipped += 1,
            "s" => self.is_flat = matches!(statement.without_comment().trim(), "off" | "0"),
            "o" if self.goal == Goal::Scene => self.out.named.begin_object(&statement.rest),
            "g" if self.goal == Goal::Scene => self.out.named.begin_group(&statement.rest),
            "usemtl" => self.next_material = Some(named()),
            "mtllib" => self.out.libraries.push(named()),
            _ => {}
        }
        limits::check(self.triangles, self.counts[0].max(self.counts[1]).max(self.counts[2]))
    }

    fn position(&mut self, words: &str) -> Checked<()> {
        let start = self.out.geometry.len();
        let count = self.vector(0, "v", words, 3..=3)?;
        // A fourth number alone is a weight, which only curves use.
        if count >= 6 {
            self.out.has_colors = true;
            self.out.geometry.truncate(start);
            self.counts[0] -= 1;
            self.vector(0, "v", words, 6..=6)?;
        } else if self.form != Form::Plain {
            // White, whether colors go up to 1 or to 255.
            self.out.geometry.push_str(" inf inf inf");
        }
        Ok(())
    }

    /// Writes as many numbers of `words` as `wanted` allows, and returns how many there are.
    fn vector(
        &mut self,
        kind: usize,
        keyword: &str,
        words: &str,
        wanted: std::ops::RangeInclusive<usize>,
    ) -> Checked<usize> {
        let (out, mut count) = (&mut self.out.geometry, 0);
        out.push('\n');
        out.push_str(keyword);
        for word in words.split_ascii_whitespace() {
            count += 1;
            if count > *wanted.end() {
                continue;
            }
            out.push(' ');
            let is_plain = |byte| matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E');
            if self.form != Form::Parsed && word.bytes().all(is_plain) {
                out.push_str(word);
                continue;
            }
            // Exporters write `nan` for the normal of a face with no area. Zero is a missing one.
            let is_nan = || ["nan", "ind"].iter().any(|own| word.to_lowercase().contains(own));
            let number = statements::number(word).filter(|number| number.abs() < 1e37);
            let number = number.or_else(|| (kind > 0 && is_nan()).then_some(0.0));
            let _ = write!(
                out,
                "{}",
                number.ok_or_else(|| format!("{} is not a usable number", quoted(word)))?
            );
        }
        if count < *wanted.start() {
            return Err(format!("`{keyword}` takes {} numbers, and has {count}", wanted.start()));
        }
        self.counts[kind] += 1;
        Ok(count)
    }

    fn face(&mut self, words: &str) -> Checked<()> {
        // What all of its corners have, and what any has written.
        let (mut form, mut written, mut corners) = ([true; 3], [false; 3], 0);
        let mut span = (i64::MAX, i64::MIN);
        for corner in words.split_ascii_whitespace() {
            let indices = indices_of(corner).ok_or_else(|| {
                format!("{} is not a corner such as 7, 7/3, 7//2 or 7/3/2", quoted(corner))
            })?;
            for (kind, index) in indices.into_iter().enumerate() {
                written[kind] |= index.is_some();
                form[kind] &= self.exists(kind, index)?;
            }
            let position = match indices[0].unwrap_or(0) {
                from_the_end @ ..0 => self.counts[0] as i64 + 1 + from_the_end,
                from_the_start => from_the_start,
            };
            span = (span.0.min(position), span.1.max(position));
            corners += 1;
        }
        match corners {
            ..3 => {
                self.out.skipped += 1;
                return Ok(());
            }
            3..=limits::CORNERS => self.triangles += corners - 2,
            _ => {
                return Err(format!(
                    "a face has more corners than the limit of {}",
                    limits::CORNERS
                ));
            }
        }

        self.enter_group(form)?;
        self.run.add(span);
        let out = &mut self.out.geometry;
        out.push_str("\nf ");
        if form == written {
            out.push_str(words);
            return Ok(());
        }
        for corner in words.split_ascii_whitespace() {
            let kept = corner
                .split('/')
                .zip(form)
                .map(|(index, is_kept)| if is_kept { index } else { "" });
            let _ = write!(out, "{} ", Vec::from_iter(kept).join("/"));
        }
        Ok(())
    }

    /// Some exporters write 0, or any number, for a kind of which the file has none.
    fn exists(&self, kind: usize, index: Option<i64>) -> Checked<bool> {
        let count = self.counts[kind];
        match index.unwrap_or(0) {
            index if (1..=count as u64).contains(&index.unsigned_abs()) => Ok(true),
            index if kind > 0 && (index == 0 || count == 0) => Ok(false),
            index => {
                let name = ["vertex", "texture coordinate", "normal"][kind];
                Err(format!(
                    "there is no {name} {index}: they count from 1, and {count} have come so far"
                ))
            }
        }
    }

    fn enter_group(&mut self, form: [bool; 3]) -> Checked<()> {
        if let Some((name, line)) = self.next_material.take() {
            self.material = *self.known_materials.entry(name).or_insert_with_key(|name| {
                self.out.materials.push((name.clone(), line));
                self.out.materials.len() - 1
            });
        }
        let node = self.out.named.current_node()?;
        let group = Group { material: self.material, node, is_flat: self.is_flat, form };
        if self.out.groups.last() != Some(&group) || self.run.may_end() {
            self.run = Run::default();
            self.out.groups.push(group);
            self.out.geometry.push_str("\no");
        }
        Ok(())
    }
}

/// The up to three numbers of `7/3/2`. This is the hottest loop, so it looks at each byte once.
fn indices_of(corner: &str) -> Option<[Option<i64>; 3]> {
    let (mut indices, mut kind, mut sign) = ([None::<i64>; 3], 0, None);
    for byte in corner.bytes() {
        let index = indices.get_mut(kind)?;
        match byte {
            b'0'..=b'9' => {
                let digit = i64::from(byte - b'0') * sign.unwrap_or(1);
                *index = Some(index.unwrap_or(0).checked_mul(10)?.checked_add(digit)?);
            }
            b'-' if index.is_none() && sign.is_none() => sign = Some(-1),
            b'+' if index.is_none() && sign.is_none() => sign = Some(1),
            b'/' if index.is_some() || sign.is_none() => (kind, sign) = (kind + 1, None),
            _ => return None,
        }
    }
    indices.get(kind).filter(|last| last.is_some() || sign.is_none()).map(|_| indices)
}
