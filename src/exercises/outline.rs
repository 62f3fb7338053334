//! What a shader declares outside its functions, and which declarations need which.

use std::collections::HashSet;
use std::ops::Range;

use glsl_lang::ast::{
    DeclarationData, ExternalDeclaration, ExternalDeclarationData, FunctionDefinition,
    FunctionParameterDeclarationData, InitDeclaratorList, Node, NodeContent, StorageQualifierData,
    TypeQualifierSpecData, TypeSpecifierNonArrayData,
};

use crate::gl::shader::syntax::{self, span_of};
use crate::gl::shader::{Source, words};
use crate::gl::{Diagnostic, Shaders};

pub(super) struct Outline {
    pub source: Source,
    /// Without comments and macros. All ranges are bytes of it.
    pub code: String,
    pub declarations: Vec<Declaration>,
}

pub(super) struct Declaration {
    pub span: Range<usize>,
    pub names: Vec<String>,
    pub kind: Kind,
    pub tree: ExternalDeclaration,
}

pub(super) enum Kind {
    Function(Signature),
    /// Uniforms, inputs or outputs: what passes between the shader and its surroundings.
    Interface {
        is_output: bool,
        variables: Vec<Variable>,
    },
    /// A constant, a plain variable, a struct, a block or a prototype.
    Other,
}

#[derive(Clone)]
pub(super) struct Signature {
    pub returns: String,
    pub parameters: Vec<Variable>,
    /// With its braces.
    pub body: Range<usize>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub type_name: String,
    pub name: String,
    /// Such as `[8]`, or empty.
    pub array: String,
    pub initializer: Option<String>,
}

impl Outline {
    /// Of the file `path` with all that it includes. A user's loops in it are guarded.
    pub fn read(shaders: &Shaders, path: &str) -> Result<Self, Diagnostic> {
        let mut source = Source::expand(shaders, path)?;
        source.expand_macros()?;
        if source.may_loop {
            source.guard_loops()?;
        }
        let code = source.code();
        let tree = syntax::parse(&code).map_err(|error| source.locate(&error))?;
        let declarations = tree.0.into_iter().map(|tree| Declaration::of(tree, &code)).collect();
        Ok(Self { source, code, declarations })
    }

    pub fn text(&self, declaration: &Declaration) -> &str {
        &self.code[declaration.span.clone()]
    }

    /// The indices in `source.lines` that it stands on.
    pub fn lines_of(&self, declaration: &Declaration) -> Range<usize> {
        let Range { start, end } = declaration.span;
        self.source.index_at(start)..self.source.index_at(end.saturating_sub(1)) + 1
    }

    pub fn is_users(&self, declaration: &Declaration) -> bool {
        self.source.lines[self.source.index_at(declaration.span.start)].is_users
    }

    /// The declarations that `code` needs, directly or through others, in their order.
    pub fn needed_by(&self, code: &str) -> Vec<&Declaration> {
        let mut used: HashSet<&str> = words(code).collect();
        let mut is_needed = vec![false; self.declarations.len()];
        // A prototype lets a function call one that comes later, so one pass may not find all.
        loop {
            let before = used.len();
            for (own, is_needed) in self.declarations.iter().zip(&mut is_needed).rev() {
                if !*is_needed
                    && own.names.iter().any(|name| name != "main" && used.contains(&**name))
                {
                    *is_needed = true;
                    used.extend(words(self.text(own)));
                }
            }
            if used.len() == before {
                break;
            }
        }
        self.declarations.iter().zip(is_needed).filter_map(|(own, is)| is.then_some(own)).collect()
    }

    pub fn interface(&self) -> impl Iterator<Item = &Variable> {
        self.declarations.iter().flat_map(|declaration| match &declaration.kind {
            Kind::Interface { variables, .. } => &variables[..],
            _ => &[],
        })
    }
}

impl Declaration {
    fn of(tree: ExternalDeclaration, code: &str) -> Self {
        let (names, kind) = match &*tree {
            ExternalDeclarationData::FunctionDefinition(function) => (
                vec![text_of(&function.prototype.name, code)],
                Kind::Function(signature(function, code)),
            ),
            ExternalDeclarationData::Declaration(declaration) => match &**declaration {
                DeclarationData::InitDeclaratorList(list) => variables(list, code),
                DeclarationData::FunctionPrototype(own) => {
                    (vec![text_of(&own.name, code)], Kind::Other)
                }
                _ => (Vec::new(), Kind::Other),
            },
            ExternalDeclarationData::Preprocessor(_) => (Vec::new(), Kind::Other),
        };
        // Where there is no qualifier, the parser's range starts at the end of what came before.
        let Range { end, .. } = span_of(&tree);
        Self { span: end - text_of(&tree, code).len()..end, names, kind, tree }
    }
}

fn text_of<T: NodeContent>(node: &Node<T>, code: &str) -> String {
    code[span_of(node)].trim_start().into()
}

fn optional_text<T: NodeContent>(node: &Option<Node<T>>, code: &str) -> Option<String> {
    node.as_ref().map(|node| text_of(node, code))
}

fn signature(function: &FunctionDefinition, code: &str) -> Signature {
    let parameters = function.prototype.parameters.iter().filter_map(|parameter| {
        let FunctionParameterDeclarationData::Named(qualifier, own) = &**parameter else {
            return None;
        };
        let qualifier = optional_text(qualifier, code).filter(|text| text.contains("out"));
        let type_name =
            qualifier.map_or_else(String::new, |text| text + " ") + &text_of(&own.ty, code);
        let array = optional_text(&own.ident.array_spec, code).unwrap_or_default();
        Some(Variable {
            type_name,
            name: text_of(&own.ident.ident, code),
            array,
            initializer: None,
        })
    });
    Signature {
        returns: text_of(&function.prototype.ty.ty, code).trim().into(),
        parameters: parameters.collect(),
        body: span_of(&function.statement),
    }
}

fn variables(list: &InitDeclaratorList, code: &str) -> (Vec<String>, Kind) {
    let head = &list.head;
    let first = head.name.iter().map(|name| (name, &head.array_specifier, &head.initializer));
    let others =
        list.tail.iter().map(|own| (&own.ident.ident, &own.ident.array_spec, &own.initializer));
    let variables =
        Vec::from_iter(first.chain(others).map(|(name, array, initializer)| Variable {
            type_name: text_of(&head.ty.ty, code).trim().into(),
            name: text_of(name, code),
            array: optional_text(array, code).unwrap_or_default(),
            initializer: optional_text(initializer, code),
        }));
    let mut names = Vec::from_iter(variables.iter().map(|variable| variable.name.clone()));
    if let TypeSpecifierNonArrayData::Struct(own) = &*head.ty.ty.ty {
        names.extend(own.name.iter().map(|name| text_of(name, code)));
    }
    let mut qualifiers = head.ty.qualifier.iter().flat_map(|all| &all.qualifiers);
    let is_output = qualifiers.find_map(|qualifier| match &**qualifier {
        TypeQualifierSpecData::Storage(storage) => match **storage {
            StorageQualifierData::Uniform | StorageQualifierData::In => Some(false),
            StorageQualifierData::Out => Some(true),
            _ => None,
        },
        _ => None,
    });
    (names, is_output.map_or(Kind::Other, |is_output| Kind::Interface { is_output, variables }))
}
