//! Reads a lesson into the few kinds of block that the panel draws.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

#[derive(Debug, PartialEq)]
pub struct Block {
    pub kind: Kind,
    pub spans: Vec<(Face, String)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Heading,
    Paragraph,
    /// With its bullet or number.
    Item(String),
    /// Code or formulas, whose lines are kept.
    Verbatim,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Face {
    Regular,
    Bold,
    Italic,
    Code,
}

pub fn parse(markdown: &str) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut faces = Vec::new();
    // For each open list, its next number, if it is numbered.
    let mut lists: Vec<Option<u64>> = Vec::new();

    for event in Parser::new(markdown) {
        let face = faces.last().copied().unwrap_or(Face::Regular);
        let is_fresh = blocks.last().is_some_and(|block| block.spans.is_empty());
        let mut start = |kind| blocks.push(Block { kind, spans: Vec::new() });
        match event {
            Event::Start(Tag::Heading { .. }) => start(Kind::Heading),
            Event::Start(Tag::CodeBlock(_)) => start(Kind::Verbatim),
            // An item's first paragraph goes on its bullet's line.
            Event::Start(Tag::Paragraph) if !is_fresh => start(Kind::Paragraph),
            Event::Start(Tag::Item) => start(Kind::Item(match lists.last_mut() {
                Some(Some(next)) => format!("{}.", std::mem::replace(next, *next + 1)),
                _ => "•".into(),
            })),
            Event::Start(Tag::List(first)) => lists.push(first),
            Event::End(TagEnd::List(_)) => _ = lists.pop(),
            Event::Start(Tag::Strong) => faces.push(Face::Bold),
            Event::Start(Tag::Emphasis) => faces.push(Face::Italic),
            Event::End(TagEnd::Strong | TagEnd::Emphasis) => _ = faces.pop(),
            Event::Text(text) | Event::InlineHtml(text) => append(&mut blocks, face, &text),
            Event::Code(text) => append(&mut blocks, Face::Code, &text),
            Event::SoftBreak | Event::HardBreak => append(&mut blocks, face, " "),
            _ => {}
        }
    }
    blocks
}

fn append(blocks: &mut [Block], face: Face, text: &str) {
    let Some(Block { spans, .. }) = blocks.last_mut() else { return };
    match spans.last_mut() {
        Some((last, so_far)) if *last == face => so_far.push_str(text),
        _ => spans.push((face, text.into())),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_and_faces_follow_the_markdown() {
        let blocks =
            parse("# Fog\n\nSet `end`\n**now**.\n\n3. one\n\n4. *two*\n\n```\nf = 1\n```\n");
        let block = |kind, spans: &[(Face, &str)]| Block {
            kind,
            spans: spans.iter().map(|&(face, text)| (face, text.into())).collect(),
        };
        use Face::*;
        let sentence =
            [(Regular, "Set "), (Code, "end"), (Regular, " "), (Bold, "now"), (Regular, ".")];
        let expected = [
            block(Kind::Heading, &[(Regular, "Fog")]),
            block(Kind::Paragraph, &sentence),
            block(Kind::Item("3.".into()), &[(Regular, "one")]),
            block(Kind::Item("4.".into()), &[(Italic, "two")]),
            block(Kind::Verbatim, &[(Regular, "f = 1\n")]),
        ];
        assert_eq!(blocks, expected);
    }
}
