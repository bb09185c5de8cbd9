//! Which gaps an example speaks for: those of the same construct, and those of its near kin.

use crate::context::{Context, Feature as F, KEYWORD, PUNCTUATION, Position, Role};
use crate::hash;

/// What an example can show at a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Aspect {
    Spaces,
    Break,
    BlankLines,
    /// Where a line starts that history would put at this position.
    Column(Position),
    /// On which side of an operator or a separator a line breaks.
    Side,
}

/// Constructs that teams mostly treat alike, such as all that have a block.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Family {
    key: u64,
    /// How many of them must be shown to change alike, before the others follow.
    pub quorum: usize,
}

/// Names a gap as a style guide would.
#[derive(Clone, Copy)]
pub struct Kin {
    pub construct: u64,
    /// The nearer first.
    pub families: [Option<Family>; 2],
    /// By which the nearest member of a family is found.
    traits: [u16; 5],
}

/// The parts of a key. The first tells apart the ways of naming one aspect.
type Name<'a> = &'a [u16];

impl Kin {
    /// `None` if examples have no say in this at such a gap.
    pub fn of(aspect: Aspect, context: &Context) -> Option<Self> {
        let namer = Namer { aspect, context };
        match aspect {
            _ if context[F::LeftChild] == 0 => None,
            Aspect::Spaces => Some(namer.spaces()),
            Aspect::Break => namer.breaks(),
            Aspect::BlankLines => namer.blank_lines(),
            Aspect::Column(position) => Some(namer.column(position)),
            Aspect::Side => namer.side(),
        }
    }

    pub fn distance(&self, other: &Self) -> usize {
        let pairs = self.traits.iter().zip(&other.traits);
        pairs.filter(|(one, other)| one != other).count()
    }
}

struct Namer<'a> {
    aspect: Aspect,
    context: &'a Context,
}

impl Namer<'_> {
    fn spaces(&self) -> Kin {
        let it = self.context;
        let (node, left, right) = (it[F::Node], self.own(F::LeftChild), self.own(F::RightChild));
        if it[F::RightComment] != 0 || it[F::LeftComment] != 0 {
            return self.kin(&[0, it[F::LeftComment], it[F::RightComment]], [None; 2]);
        }
        if self.is_before_block() {
            return self.before_block();
        }
        // After a sign, it makes no difference how the operand starts.
        let follows_sign = left != 0 && it[F::LeftShape] == PUNCTUATION;
        let next = match it[F::RightShape] {
            PUNCTUATION if !follows_sign => it[F::Right],
            _ => right,
        };
        let is_infix = |sign, role| sign != 0 && Role::is_infix(it[role]);
        let infixes = [is_infix(left, F::LeftRole), is_infix(right, F::RightRole)].map(u16::from);
        let has_more = it[F::AfterRightChild] != 0 && !it.is_fixed(F::AfterRightChild);
        let is_header = right != 0 || has_more || it[F::BeforeLeftChild] != 0;
        let same_signs = self.family(&[2, left, next, infixes[0], infixes[1]], 2);
        let like_signs = match infixes {
            [0, 0] if left != 0 && !follows_sign && next != 0 && is_header => {
                self.family(&[3, next], 2)
            }
            [0, 0] => None,
            [left, right] => self.family(&[4, node, left, right], 2),
        };
        let fields = [(left, F::LeftField), (right, F::RightField)];
        let [one, other] = fields.map(|(sign, field)| if sign == 0 { it[field] } else { 0 });
        let families = [same_signs.filter(|_| left != 0 || next != 0), like_signs];
        self.kin(&[5, node, left, next, one, other], families)
    }

    /// A break beside a sign is a wrap, which goes by the width of the line and is no habit.
    fn breaks(&self) -> Option<Kin> {
        let it = self.context;
        let (node, left, right) = (it[F::Node], self.own(F::LeftChild), self.own(F::RightChild));
        let of_node = |name| Some(self.kin(&[name, node], [self.family(&[name], 2), None]));
        let is_sign = |child, shape| child != 0 && it[shape] == PUNCTUATION;
        match () {
            () if it.touches_comment() => None,
            () if it[F::InBlock] == 1 && is_sign(left, F::LeftShape) && right != 0 => of_node(2),
            () if it[F::InShortBlock] == 1 && !it.closes_tall_pair() => of_node(3),
            () if it[F::InBlock] == 1 => None,
            () if it.closes_tall_pair() => of_node(4),
            () if self.is_before_block() => Some(self.before_block()),
            () if it.is_at_block() => {
                let families = [self.family(&[5, it[F::Right]], 1), self.family(&[6], 2)];
                Some(self.kin(&[5, node, it[F::Right]], families))
            }
            () if is_sign(left, F::LeftShape) || is_sign(right, F::RightShape) => None,
            () => {
                let after_keyword = (it[F::LeftShape] == KEYWORD).into();
                let name = [
                    7,
                    node,
                    left,
                    it[F::LeftField],
                    it[F::RightField],
                    after_keyword,
                ];
                Some(self.kin(&name, [None; 2]))
            }
        }
    }

    fn blank_lines(&self) -> Option<Kin> {
        let it = self.context;
        let (node, remarked) = (it[F::Node], (it[F::RightComment] != 0).into());
        let [left, right] = [F::LeftChild, F::RightChild].map(|child| self.own(child));
        let (children, family) = match (left, right) {
            _ if it[F::LeftComment] != 0 || it[F::InBlock] == 0 => return None,
            (0, 0) => ([it[F::LeftChild], it[F::RightChild]], [0, node, 0]),
            _ => ([left, right], [1, left, right]),
        };
        // Two items are parted alike in any block, and whether or not a comment leads the second.
        let plain = self.family(
            &[
                2,
                children[0],
                children[1],
                if left == right { 0 } else { node },
            ],
            1,
        );
        let name = [0, node, children[0], children[1], remarked];
        Some(self.kin(&name, [plain, self.family(&family, 2)]))
    }

    fn column(&self, position: Position) -> Kin {
        let it = self.context;
        let is_closer = it[F::AfterRightChild] == 0 && it.is_fixed(F::RightChild);
        let [is_line, is_closer] = [position.anchor.is_line(), is_closer].map(u16::from);
        let place = [
            is_line,
            position.offset as u16,
            is_closer,
            it.is_at_block().into(),
        ];
        let family = self.family(&place, 2).filter(|_| position.offset != 0);
        self.kin(&[&place[..], &[it[F::Node]]].concat(), [family, None])
    }

    /// All signs of one node are one habit, as the operators between two operands are.
    fn side(&self) -> Option<Kin> {
        let (node, (_, sign)) = (self.context[F::Node], sign_beside(self.context)?);
        let families = [self.family(&[0, node], 1), self.family(&[1, sign], 2)];
        Some(Kin {
            traits: [node, sign, 0, 0, 0],
            ..self.kin(&[node, sign], families)
        })
    }

    fn is_before_block(&self) -> bool {
        self.context[F::RightIsBlock] == 1 && self.context[F::InBlock] == 0
    }

    /// What the header ends with makes no difference.
    fn before_block(&self) -> Kin {
        let it = self.context;
        let opener = it[F::Right] * u16::from(it[F::RightShape] == PUNCTUATION);
        self.kin(
            &[1, it[F::Node], opener],
            [self.family(&[1, opener], 2), None],
        )
    }

    /// The kind of a child that is a keyword or a sign, or else 0.
    fn own(&self, child: F) -> u16 {
        self.context[child] * u16::from(self.context.is_fixed(child))
    }

    fn kin(&self, name: Name, families: [Option<Family>; 2]) -> Kin {
        let traits = [
            F::LeftChild,
            F::RightChild,
            F::RightField,
            F::Parent,
            F::Field,
        ];
        Kin {
            construct: self.key(name),
            families,
            traits: traits.map(|feature| self.context[feature]),
        }
    }

    fn family(&self, name: Name, quorum: usize) -> Option<Family> {
        let key = self.key(name);
        Some(Family { key, quorum })
    }

    fn key(&self, name: Name) -> u64 {
        let aspect = match self.aspect {
            Aspect::Spaces => 0,
            Aspect::Break => 1,
            Aspect::BlankLines => 2,
            Aspect::Column(_) => 3,
            Aspect::Side => 4,
        };
        hash::stable([aspect].iter().chain(name).copied())
    }
}

/// If a gap is beside a sign that stands between two operands: whether it is after the sign, and its kind.
pub fn sign_beside(context: &Context) -> Option<(bool, u16)> {
    let is_operand = |child| context[child] != 0 && !context.is_fixed(child);
    let is_between = |[before, sign, after]: [F; 3]| {
        is_operand(before) && context.is_fixed(sign) && is_operand(after)
    };
    match context.is_at_block() {
        false if is_between([F::BeforeLeftChild, F::LeftChild, F::RightChild]) => {
            Some((true, context[F::LeftChild]))
        }
        false if is_between([F::LeftChild, F::RightChild, F::AfterRightChild]) => {
            Some((false, context[F::RightChild]))
        }
        _ => None,
    }
}

/// The context on the other side of that sign. What this one cannot tell is taken from `like`, which is
/// that of some other gap there.
pub fn across_sign(context: &Context, like: &Context) -> Context {
    use F::*;
    let is_after = sign_beside(context).is_some_and(|(is_after, _)| is_after);
    let mut across = *context;
    let unknown = [
        BeforeLeft,
        AfterRight,
        LeftParent,
        RightParent,
        LeftShape,
        RightShape,
        LeftRole,
        RightRole,
        Mirror,
        MirrorBreak,
        BeforeLeftChild,
        AfterRightChild,
        LeftField,
        RightField,
    ];
    unknown.iter().for_each(|&it| across[it] = like[it]);
    let rows: [&[F]; 4] = [
        &[BeforeLeft, Left, Right, AfterRight],
        &[BeforeLeftChild, LeftChild, RightChild, AfterRightChild],
        &[LeftWord, RightWord, AfterRightWord],
        &[LeftRole, RightRole],
    ];
    for pair in rows.iter().flat_map(|row| row.windows(2)) {
        let (from, to) = (pair[usize::from(!is_after)], pair[usize::from(is_after)]);
        across[to] = context[from];
    }
    across
}
