// @ts-check
// Quorum. Line breaks mean nothing in it. A construct that `end` closes is one flat node of
// headers and statements, so that each of its lines is placed against the first.

const { BLOCK_COMMENT, separated } = require("../rules.js");

const PRECEDENCE = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7 };

/**
 * @param {GrammarSymbols<string>} $
 * @param {number} precedence
 * @param {...string} operators
 * @returns {Rule}
 */
function infix($, precedence, ...operators) {
  const operator = operators.length > 1 ? choice(...operators) : operators[0];
  const [left, right] = [field("left", $._expression), field("right", $._expression)];
  return prec.left(precedence, seq(left, field("operator", operator), right));
}

module.exports = grammar({
  name: "style_quorum",
  word: $ => $.identifier,
  extras: $ => [/\s/, $.line_comment, $.block_comment],

  rules: {
    program: $ => repeat(choice($.package, $.use, $.class, $._member)),
    package: $ => seq("package", $._name),
    use: $ => seq("use", $._name),

    class: $ => seq($.class_header, repeat($._member), "end"),
    class_header: $ => seq(repeat($._modifier), "class", field("name", $._type), optional($.parents)),
    parents: $ => seq("is", separated(",", $._type)),
    _member: $ => choice($.action, $.bodiless_action, $._statement),
    _modifier: _ => choice("public", "private", "constant", "shared"),

    action: $ => seq($.action_header, repeat($._statement), "end"),
    action_header: $ => choice(seq(repeat($._modifier), $._signature), seq("on", choice("create", "destroy"))),
    bodiless_action: $ => seq(repeat($._modifier), choice("system", "blueprint"), $._signature),
    _signature: $ =>
      seq("action", field("name", $.identifier), optional($.parameters), optional(seq("returns", $._type))),
    parameters: $ => seq("(", optional(separated(",", $.parameter)), ")"),
    parameter: $ => seq(field("type", $._type), field("name", $.identifier)),

    _statement: $ => choice($.variable, $.assignment, $.call_statement, $.return, $.command, $.if, $.repeat, $.check),
    variable: $ =>
      seq(
        repeat($._modifier),
        field("type", $._type),
        field("name", $.identifier),
        optional(seq("=", field("value", $._expression))),
      ),
    assignment: $ => seq(repeat($._modifier), field("left", $._access), "=", field("value", $._expression)),
    call_statement: $ => $.call,
    return: $ => seq("return", choice("now", $._expression)),
    command: $ => seq(choice("output", "say", "alert"), $._expression),

    if: $ => seq($.if_header, repeat(choice($._statement, $.else_header)), "end"),
    if_header: $ => seq("if", $._expression),
    else_header: $ => choice(seq("elseif", $._expression), "else"),
    repeat: $ => seq($.repeat_header, repeat($._statement), "end"),
    repeat_header: $ =>
      seq("repeat", choice(seq(choice("while", "until"), $._expression), seq($._expression, "times"))),
    check: $ => seq($.check_header, repeat(choice($._statement, $.detect_header)), "end"),
    check_header: _ => "check",
    detect_header: $ => choice(seq("detect", $.identifier, optional(seq("is", separated("or", $._name)))), "always"),

    _type: $ => choice($._name, $.primitive_type, $.generic_type),
    primitive_type: _ => choice("integer", "number", "text", "boolean"),
    generic_type: $ => seq($._name, $.type_arguments),
    type_arguments: $ => seq("<", separated(",", $._type), ">"),
    _name: $ => choice($.identifier, $.qualified_name),
    qualified_name: $ => seq($._name, ".", $.identifier),

    _expression: $ =>
      choice($._access, $.number, $.string, $.literal, $.cast, $.parenthesized, $.unary, $.binary, $.type_test),
    _access: $ => choice($.identifier, $.member, $.call),
    member: $ => seq(field("object", $._access), ":", field("name", $.identifier)),
    call: $ => seq(optional(seq(field("object", $._access), ":")), field("name", $.identifier), $.arguments),
    arguments: $ => seq("(", optional(separated(",", $._expression)), ")"),
    cast: $ => seq("cast", alias($._cast_arguments, $.arguments)),
    _cast_arguments: $ => seq("(", $._type, ",", $._expression, ")"),
    parenthesized: $ => seq("(", $._expression, ")"),
    unary: $ => choice(prec(PRECEDENCE.not, seq("not", $._expression)), prec(PRECEDENCE.sign, seq("-", $._expression))),
    binary: $ =>
      choice(
        infix($, PRECEDENCE.or, "or"),
        infix($, PRECEDENCE.and, "and"),
        infix($, PRECEDENCE.comparison, "=", "not=", "<", "<=", ">", ">="),
        infix($, PRECEDENCE.sum, "+", "-"),
        infix($, PRECEDENCE.product, "*", "/", "mod"),
      ),
    type_test: $ => prec.left(PRECEDENCE.comparison, seq($._expression, "is", $._name)),

    literal: _ => choice("true", "false", "undefined"),
    identifier: _ => /[A-Za-z_][A-Za-z0-9_]*/,
    number: _ => /\d+(\.\d*)?([eE][+-]?\d+)?/,
    string: _ => /"[^"]*"/,
    line_comment: _ => /\/\/[^\n]*/,
    block_comment: _ => BLOCK_COMMENT,
  },
});
