//! What a language lets an author write in more than one way, beyond whitespace. Each `&str` that is a
//! list has spaces between its items.

use serde::Serialize;

#[derive(Clone, Copy, Serialize)]
pub struct Leeway {
    /// `None` where the order of imports can have meaning.
    pub imports: Option<Imports>,
    /// Keywords whose order among one another is free.
    pub modifiers: &'static str,
    /// The literal that may have either quote.
    pub quoted: &'static str,
    /// Nodes in which its quotes are more than that, as in a directive.
    pub quotes_stay_in: &'static str,
    pub lists: Lists,
}

#[derive(Clone, Copy, Serialize)]
pub struct Imports {
    pub node: &'static str,
    /// The word before the path. Without one, the path is the last token, and a string.
    pub keyword: &'static str,
    /// Tokens that make an import one of another sort, such as `static`. The first that it has counts.
    pub sorts: &'static str,
    /// Whether a dot in the first part of a path tells others' code from the standard library.
    pub has_hosts: bool,
    /// Nodes that come before an import and are part of it.
    pub attributes: &'static str,
    /// Tokens with which an import's place has meaning.
    pub pinned_by: &'static str,
    /// What starts a comment that is about its file, and not about the next item.
    pub file_comments: &'static str,
}

/// Where a last comma is optional.
#[derive(Clone, Copy, Serialize)]
pub struct Lists {
    pub any: &'static str,
    /// Lists in which it is optional only after two items or more. After one it may make a tuple.
    pub of_several: &'static str,
    /// The mark of a rest element, which must come last, and the lists in which it is one.
    pub rest: (&'static str, &'static str),
    /// A list takes none if it is a child of one of these,
    pub not_in: &'static str,
    /// if it is anywhere inside one of these,
    pub not_inside: &'static str,
    /// or if one of these comes before it in its parent.
    pub not_after: &'static str,
}

impl Leeway {
    pub const NONE: Self = Self {
        imports: None,
        modifiers: "",
        quoted: "",
        quotes_stay_in: "",
        lists: Lists::NONE,
    };

    /// The nodes that are named here.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &'static str> {
        let imports = self.imports.into_iter();
        let lists = &self.lists;
        [
            self.quoted,
            self.quotes_stay_in,
            lists.any,
            lists.of_several,
            lists.rest.1,
        ]
        .into_iter()
        .chain([lists.not_in, lists.not_inside, lists.not_after])
        .chain(imports.flat_map(|it| [it.node, it.attributes]))
    }
}

impl Imports {
    pub const PLAIN: Self = Self {
        node: "",
        keyword: "import",
        sorts: "",
        has_hosts: false,
        attributes: "",
        pinned_by: "",
        file_comments: "",
    };
}

impl Lists {
    pub const NONE: Self = Self {
        any: "",
        of_several: "",
        rest: ("", ""),
        not_in: "",
        not_inside: "",
        not_after: "",
    };
}
