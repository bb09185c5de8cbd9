// @ts-check
// Shapes of rules that all the grammars use.

/**
 * One or more of `item`, with `separator` between them.
 * @param {RuleOrLiteral} separator
 * @param {RuleOrLiteral} item
 * @returns {SeqRule}
 */
exports.separated = (separator, item) => seq(item, repeat(seq(separator, item)));

/** A comment as C has them. */
exports.BLOCK_COMMENT = /\/\*[^*]*\*+([^/*][^*]*\*+)*\//;
