//! One gap of the corpus: its context, and what its author put in it.

use crate::context::{ANCHORS, Anchor, Context, Feature, PUNCTUATION, PackedContext, Position};

/// This many spaces or more are one class, and likewise for blank lines.
pub const MAX_SPACES: u32 = 4;
pub const MAX_BLANK_LINES: u32 = 3;

/// What an author put in a gap.
#[derive(Clone, Copy)]
pub enum Directive {
    Spaces(u8),
    /// As many spaces as it took to line a column up.
    Padding,
    Break {
        blank_lines: u8,
        offsets: Offsets,
    },
}

/// How far a line starts from each of `ANCHORS`, where that applies and is near.
#[derive(Clone, Copy)]
pub struct Offsets([i8; ANCHORS.len()]);

impl Offsets {
    pub const NONE: Self = Self([Self::ABSENT; ANCHORS.len()]);

    /// No anchor reaches so far.
    const ABSENT: i8 = i8::MIN;

    pub fn new(offset: impl Fn(Anchor) -> Option<i8>) -> Self {
        Self(ANCHORS.map(|anchor| offset(anchor).unwrap_or(Self::ABSENT)))
    }
}

impl Directive {
    /// How far the new line starts from an anchor.
    pub fn offset(&self, anchor: Anchor) -> Option<i8> {
        match self {
            Self::Break { offsets, .. } => {
                Some(offsets.0[anchor as usize]).filter(|&it| it != Offsets::ABSENT)
            }
            _ => None,
        }
    }

    pub fn is_break(&self) -> bool {
        matches!(self, Self::Break { .. })
    }

    /// Every way to describe where the new line starts.
    pub fn positions(&self) -> impl Iterator<Item = Position> {
        let anchors = if self.is_break() { &ANCHORS[..] } else { &[] };
        anchors.iter().filter_map(|&anchor| {
            let offset = self.offset(anchor)?;
            Some(Position { anchor, offset })
        })
    }
}

#[derive(Clone, Copy)]
pub struct Exemplar {
    context: PackedContext,
    pub directive: Directive,
    /// Of the token after the gap.
    pub line: u32,
    /// How many of the file's gaps this one stands for.
    pub count: u32,
}

/// As a record of a fixed size.
impl Exemplar {
    pub(super) const BYTES: usize = PackedContext::BYTES + 2 + ANCHORS.len() + 2 * size_of::<u32>();

    pub(super) fn write(&self, bytes: &mut Vec<u8>) {
        let (form, offsets) = match self.directive {
            Directive::Spaces(spaces) => ([0, spaces], Offsets::NONE),
            Directive::Padding => ([1, 0], Offsets::NONE),
            Directive::Break {
                blank_lines,
                offsets,
            } => ([2, blank_lines], offsets),
        };
        self.context.write(bytes);
        bytes.extend_from_slice(&form);
        bytes.extend_from_slice(&offsets.0.map(i8::cast_unsigned));
        bytes.extend_from_slice(&self.count.to_le_bytes());
        bytes.extend_from_slice(&self.line.to_le_bytes());
    }

    pub(super) fn read(bytes: &[u8; Self::BYTES]) -> Option<Self> {
        let (context, rest) = bytes.split_first_chunk()?;
        let (form, rest) = rest.split_first_chunk()?;
        let (offsets, rest) = rest.split_first_chunk()?;
        let (count, line) = rest.split_first_chunk()?;
        Some(Self {
            context: PackedContext::read(context),
            directive: match *form {
                [0, spaces] => Directive::Spaces(spaces),
                [1, 0] => Directive::Padding,
                [2, blank_lines] => Directive::Break {
                    blank_lines,
                    offsets: Offsets(offsets.map(u8::cast_signed)),
                },
                _ => return None,
            },
            line: u32::from_le_bytes(line.try_into().ok()?),
            count: u32::from_le_bytes(*count),
        })
    }
}

impl Exemplar {
    /// For one gap.
    pub fn new(context: &Context, directive: Directive, line: u32) -> Self {
        Self {
            context: PackedContext::new(context),
            directive,
            line,
            count: 1,
        }
    }

    #[inline(always)]
    pub fn context(&self) -> Context {
        self.context.unpack()
    }

    #[inline]
    pub fn with_context(self, context: &Context) -> Self {
        let context = PackedContext::new(context);
        Self { context, ..self }
    }

    /// Its class for `Style::spacing`, if it has one; and so on.
    pub fn spacing(&self) -> Option<u32> {
        match self.directive {
            Directive::Spaces(spaces) => Some(u32::from(spaces).min(MAX_SPACES)),
            _ => None,
        }
    }

    pub fn breaking(&self) -> Option<u32> {
        (!self.context().touches_comment()).then_some(self.directive.is_break().into())
    }

    pub fn blank_lines(&self) -> Option<u32> {
        match self.directive {
            Directive::Break { blank_lines, .. } => {
                Some(u32::from(blank_lines).min(MAX_BLANK_LINES))
            }
            _ => None,
        }
    }

    /// How far it is indented from its block's header, if it starts a line in a block.
    pub fn block_indent(&self) -> Option<i8> {
        let context = &self.context();
        let is_inside = context[Feature::InBlock] == 1 && context[Feature::Parent] != 0;
        let is_item = !context.is_fixed(Feature::RightChild) && context[Feature::RightComment] == 0;
        self.directive
            .offset(Anchor::OuterLine)
            .filter(|_| is_inside && is_item)
    }

    /// The same, also for the first line of a block that has no brackets.
    pub(super) fn indent_step(&self) -> Option<i8> {
        let context = &self.context();
        let opens_bare_block = context[Feature::InBlock] == 0
            && context[Feature::RightIsBlock] == 1
            && context[Feature::RightShape] != PUNCTUATION
            && context[Feature::RightComment] == 0;
        match opens_bare_block {
            true => self.directive.offset(Anchor::NodeLine),
            false => self.block_indent(),
        }
    }
}
