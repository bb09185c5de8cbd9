// @ts-check
// ANTLR 4 grammars. Actions, arguments and character sets are single tokens: what they hold is
// another language's.

const { BLOCK_COMMENT, separated } = require("../rules.js");

/**
 * The rules for alternatives, whose names all start with `side`. Lexer and parser rules have a copy
 * each, because a `[` opens a character set in one and arguments in the other. The tree does not
 * show which copy it was.
 * @param {"lexer" | "parser"} side
 * @returns {RuleBuilders<string, never>}
 */
function alternatives(side) {
  /** @type {(symbols: GrammarSymbols<string>, name: string) => Rule} */
  const own = ($, name) => alias($[`${side}_${name}`], $[name]);
  /** @type {(symbols: GrammarSymbols<string>, name: string) => Rule} */
  const hidden = ($, name) => $[`_${side}_${name}`];
  /** @type {(symbols: GrammarSymbols<string>) => Rule} */
  const choices = $ => separated("|", optional(own($, "alternative")));
  return {
    [`_${side}_body`]: $ => seq(":", choices($), ";"),
    [`${side}_alternative`]: $ => {
      const ending = side === "lexer" ? $.commands : $.label;
      const element = choice(hidden($, "element"), $.action, $.predicate, $.element_options);
      return choice(seq(repeat1(element), optional(ending)), ending);
    },
    [`_${side}_element`]: $ => choice(hidden($, "atom"), own($, "repetition"), own($, "assignment")),
    [`${side}_assignment`]: $ => seq($._name, choice("=", "+="), choice(hidden($, "atom"), own($, "repetition"))),
    [`${side}_repetition`]: $ => seq(hidden($, "atom"), choice("?", "*", "+"), optional("?")),
    [`_${side}_atom`]: $ =>
      choice(
        $._name,
        $.string,
        $.range,
        $.wildcard,
        own($, "negation"),
        own($, "group"),
        side === "lexer" ? $.character_set : $.call,
      ),
    [`${side}_negation`]: $ => seq("~", hidden($, "atom")),
    [`${side}_group`]: $ => seq("(", optional(seq(repeat($._rule_setting), ":")), choices($), ")"),
  };
}

module.exports = grammar({
  name: "style_antlr",
  word: $ => $.rule_name,
  extras: $ => [/\s/, $.line_comment, $.block_comment],
  externals: $ => [$.action, $.arguments],

  rules: {
    grammar: $ =>
      repeat(choice($.declaration, $.import, $.mode, $.names, $._rule_setting, $.parser_rule, $.lexer_rule)),
    declaration: $ => seq(optional(choice("lexer", "parser")), "grammar", $._name, ";"),
    import: $ => seq("import", separated(",", choice($._name, $.setting)), ";"),
    mode: $ => seq("mode", $._name, ";"),
    names: $ => seq(choice("tokens", "channels"), $.name_list),
    name_list: $ => seq("{", repeat(choice($._name, ",")), "}"),

    _rule_setting: $ => choice($.options, $.named_action),
    options: $ => seq("options", $.option_list),
    option_list: $ => seq("{", repeat($.option), "}"),
    option: $ => seq($._name, "=", $._value, ";"),
    setting: $ => seq($._name, "=", $._value),
    _value: $ => choice($._name, $.qualified_name, $.string, $.number, $.action),
    named_action: $ => seq("@", optional(seq($._name, "::")), $._name, $.action),

    parser_rule: $ =>
      seq(
        optional(choice("public", "private", "protected")),
        field("name", $.rule_name),
        optional($.arguments),
        repeat(choice($.variables, $.throws, $._rule_setting)),
        $._parser_body,
        repeat($.handler),
      ),
    variables: $ => seq(choice("returns", "locals"), $.arguments),
    throws: $ => seq("throws", separated(",", choice($._name, $.qualified_name))),
    handler: $ => seq(choice(seq("catch", $.arguments), "finally"), $.action),
    lexer_rule: $ => seq(optional("fragment"), field("name", $.token_name), optional($.options), $._lexer_body),

    ...alternatives("lexer"),
    ...alternatives("parser"),
    label: $ => seq("#", $._name),
    commands: $ => seq("->", separated(",", choice($._name, $.command))),
    command: $ => seq($._name, "(", choice($._name, $.number), ")"),
    call: $ => seq($._name, $.arguments),
    range: $ => seq($.string, "..", $.string),
    predicate: $ => seq($.action, "?"),
    element_options: $ => seq("<", separated(",", choice($._name, $.setting)), ">"),
    wildcard: _ => ".",

    _name: $ => choice($.rule_name, $.token_name),
    qualified_name: $ => seq($._name, repeat1(seq(".", $._name))),
    rule_name: _ => /[a-z\u00df-\ud7ff][\w\u00b7\u00c0-\ud7ff]*/,
    token_name: _ => /[A-Z\u00c0-\u00de][\w\u00b7\u00c0-\ud7ff]*/,
    number: _ => /\d+/,
    string: _ => /'([^'\\\n]|\\.)*'/,
    character_set: _ => /\[([^\]\\]|\\.)*\]/,
    line_comment: _ => /\/\/[^\n]*/,
    block_comment: _ => BLOCK_COMMENT,
  },
});
