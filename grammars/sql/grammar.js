// @ts-check
// SQL as T-SQL, SQLite, PostgreSQL and MySQL have it. The grammar knows clauses, lists, expressions
// and control flow. All else is a run of expressions: a word that is no keyword where it stands is
// a name. The scanner says where a statement without a semicolon ends.

const { separated } = require("../rules.js");

const PRECEDENCE = { or: 1, and: 2, not: 3, comparison: 4, sum: 5, product: 6, sign: 7, postfix: 8 };

/** A letter, or a placeholder that a tool replaces before the database sees it. */
const NAME_START = String.raw`[A-Za-z_\u00a1-\u1fff\u2070-\u2fff\u3001-\ud7ff\uff00-\uffef]|\$\{[^}\n]*\}|\$\(\w+\)`;
/** A `$` at the end of a name is a delimiter, as in `END$$`. */
const NAME_REST = String.raw`(${NAME_START}|[0-9@#]|\$\w)*`;
const BRACKETED = /\[([^\]]|\]\])*\]/;
const SUBSCRIPT = /\[([^\]\[]|\[[^\]\[]*\])*\]/;
const QUOTED = /"([^"]|"")*"|`([^`]|``)*`/;

/**
 * @param {string} words With a space between each two.
 * @returns {RegExp}
 */
function anyCase(words) {
  return new RegExp(words.replace(/[a-z]/g, letter => `[${letter}${letter.toUpperCase()}]`).replace(/ /g, "|"));
}

/**
 * A keyword in any case. Words that are laid out alike share the first one's kind, which keeps the
 * parser small and gives each kind more exemplars.
 * @param {string} words
 * @returns {Rule}
 */
function keyword(words) {
  return alias(anyCase(words), words.split(" ")[0]);
}

const [AND, AS, BY, CASE, ELSE, END, EXISTS, FOR, FROM, IF, NOT, ON, THEN, WHEN, WITH] =
  "and as by case else end exists for from if not on then when with".split(" ").map(keyword);
const [ALL, DISTINCT, GROUP, INTO, TABLE] = "all distinct group into table".split(" ").map(keyword);
const LIKE = keyword("like ilike rlike regexp glob");
const BETWEEN = keyword("between");
const LOOP = keyword("loop repeat");
const WHILE = keyword("while");

/**
 * The rules for one sort of list. `_NAME` is one item, and `_NAMEs` is one or more. Each sort has
 * rules of its own, so that a keyword that ends one sort of item is a name in the others.
 * @param {string} name
 * @returns {RuleBuilders<string, never>}
 */
function items(name) {
  return {
    [`_${name}s`]: $ => prec.right(choice($[`_${name}`], $[`${name}_list`])),
    [`${name}_list`]: $ => prec.right(seq($[`_${name}`], repeat1(seq(",", $[`_${name}`])))),
    [`_${name}`]: $ => prec.right(choice($._part, $[name])),
    [name]: $ => prec.right(seq($._part, repeat1($._trailer))),
  };
}

/**
 * @param {number} precedence
 * @param {Rule} left
 * @param {RuleOrLiteral} operator
 * @param {Rule} right
 * @returns {Rule}
 */
function infix(precedence, left, operator, right) {
  return prec.left(precedence, seq(field("left", left), operator, field("right", right)));
}

module.exports = grammar({
  name: "style_sql",
  word: $ => $.identifier,
  extras: $ => [/\s/, $.line_comment, $.block_comment, $.client_command],

  // In the order of `enum Token` in scanner.c.
  externals: $ => [
    $._dialect,
    $._file_start,
    $._end,
    $._query_follows,
    $._begin,
    $._infix_not,
    // As keywords, these would triple the parser's states, since `into` and `order` start alike.
    $._in,
    $._or,
    $._top,
    $._index,
    $._operator,
    $.operator_name,
    $.label,
    $.string,
    $.delimiter,
    $.batch_separator,
    $.copy_data,
    $.versioned_code,
    $.line_comment,
    $.block_comment,
    $.client_command,
  ],

  rules: {
    script: $ => seq($._dialect, optional($._file_start), repeat($._entry)),
    _entry: $ => choice($._statement, $.label, $.batch_separator, $.copy_data, $.delimiter),
    _statement: $ =>
      choice(
        $.query_statement,
        $.definition,
        $.command,
        $.block_statement,
        $.if_statement,
        $.loop_statement,
        $.case_statement,
        ";",
      ),
    _stop: $ => choice(";", $.delimiter, $.copy_data, $._end),

    // Control flow.
    block_statement: $ => seq($.block, repeat($.identifier), $._stop),
    block: $ => seq(alias($._begin, "begin"), optional(keyword("try catch atomic")), repeat($._entry), END),
    if_statement: $ =>
      prec.right(
        choice(
          seq(IF, $._test, $._stop, optional($._statement), optional(seq(ELSE, $._statement))),
          seq(alias($._if_branch, $.branch), repeat(alias($._else_branch, $.branch)), END, IF, $._stop),
        ),
      ),
    _if_branch: $ => seq(IF, $._test, THEN, repeat($._entry)),
    _else_branch: $ => seq(choice(seq(choice(keyword("elseif elsif"), WHEN), $._term, THEN), ELSE), repeat($._entry)),
    case_statement: $ => seq(CASE, optional($._term), repeat1(alias($._else_branch, $.branch)), END, CASE, $._stop),
    loop_statement: $ =>
      choice(
        seq(WHILE, $._test, $._stop, $._statement),
        seq(alias($._loop_branch, $.branch), END, choice(WHILE, LOOP), optional($.identifier), $._stop),
      ),
    _test: $ => repeat1($._trailer),
    _loop_branch: $ => seq(choice(seq(WHILE, $._test, choice(keyword("do"), LOOP)), LOOP), repeat($._entry)),

    // Statements whose grammar is not known.
    definition: $ => seq(keyword("create alter drop"), repeat($._command_part), $._stop),
    command: $ =>
      seq(
        choice($.identifier, $.versioned_code, keyword("set"), keyword("declare"), keyword("exec execute call")),
        repeat($._command_part),
        $._stop,
      ),
    _command_part: $ =>
      choice($._part, $.table_definition, $.routine, $.target, $.body, ",", "=", FROM, keyword("add"), $._if_exists),
    _if_exists: _ => prec.right(PRECEDENCE.postfix, seq(IF, optional(NOT), optional(EXISTS))),
    table_definition: $ =>
      prec.right(
        PRECEDENCE.postfix,
        seq(TABLE, optional($._if_exists), optional($._object), optional(alias($.parenthesized, $.definitions))),
      ),
    routine: $ =>
      prec.right(
        PRECEDENCE.postfix,
        seq(
          keyword("function procedure proc"),
          optional($._if_exists),
          optional($._object),
          optional(alias($.parenthesized, $.parameters)),
        ),
      ),
    target: $ => prec.right(PRECEDENCE.postfix, seq(choice(ON, INTO), optional($._object), optional($._column_names))),
    _column_names: $ => alias($.parenthesized, $.column_names),
    body: $ => prec.right(seq(choice(AS, FOR), optional(seq($._query_follows, $.query)))),
    _object: $ => prec.right(choice($._name, $.variable, alias($._qualified_object, $.qualified_name))),
    _qualified_object: $ => seq($._object, choice(".", ".."), choice($._name, alias("*", $.star))),

    // Queries: a flat run of clauses.
    query_statement: $ => seq(choice($._head, $.subquery, $.parenthesized), repeat($._clause), $._stop),
    query: $ => prec.right(seq($._head, repeat($._clause))),
    _head: $ =>
      prec.right(
        choice(
          $.select_clause,
          $.values_clause,
          $.update_clause,
          $.delete_clause,
          seq($.with_clause, optional(seq($._query_follows, $._head))),
          seq($.insert_clause, optional(seq($._query_follows, $._head))),
        ),
      ),
    _clause: $ =>
      choice(
        $._inner_clause,
        $.into_clause,
        $.group_clause,
        $.having_clause,
        $.limit_clause,
        $.values_clause,
        $.set_clause,
        $.returning_clause,
        $.other_clause,
        $.merge_clause,
      ),
    // These also stand in parentheses that hold no query. Their keywords are reserved.
    _inner_clause: $ =>
      choice($.from_clause, $.where_clause, $.order_clause, seq($.set_operator, choice($._head, $._value))),
    with_clause: $ => prec.right(seq(WITH, optional(keyword("recursive")), separated(",", $.common_table))),
    common_table: $ =>
      prec.right(
        seq(
          $._name,
          optional($._column_names),
          optional(seq(AS, repeat($.identifier), choice($.subquery, $.parenthesized))),
          optional(seq(keyword("search cycle"), repeat1(choice($._name, ",")))),
        ),
      ),
    select_clause: $ =>
      prec.right(seq(keyword("select"), optional(choice(ALL, $._distinct)), optional($.top), $._columns)),
    _distinct: $ => prec.right(seq(DISTINCT, optional(seq(ON, $.parenthesized)))),
    top: $ =>
      prec.right(
        seq(
          alias($._top, "top"),
          choice($.number, $.variable, $.parenthesized, $.subquery),
          optional(keyword("percent")),
          optional(seq(WITH, $.identifier)),
        ),
      ),
    insert_clause: $ =>
      prec.right(
        PRECEDENCE.postfix,
        seq(
          keyword("insert"),
          optional(choice(seq(alias($._or, "or"), $.identifier), keyword("ignore"))),
          optional(INTO),
          $._object,
          repeat(choice($._column_names, $.subquery, $._name, WITH)),
        ),
      ),
    update_clause: $ => prec.right(seq(keyword("update merge"), $._sources, repeat($.join))),
    delete_clause: $ => prec.right(seq(keyword("delete"), optional(FROM), $._sources, repeat($.join))),
    into_clause: $ => prec.right(seq(INTO, $._terms)),
    from_clause: $ => prec.right(seq(FROM, $._sources, repeat(seq($.join, optional(seq(",", $._sources)))))),
    join: $ => prec.right(seq($.join_operator, $._source, repeat(seq(ON, field("condition", $._term))))),
    join_operator: _ =>
      seq(repeat(keyword("inner left right full outer cross natural")), keyword("join apply straight_join")),
    _join_hint: $ => prec(-1, $.join_operator),
    where_clause: $ => prec.right(seq(keyword("where"), $._term)),
    group_clause: $ => prec.right(seq(GROUP, BY, $._terms)),
    having_clause: $ => prec.right(seq(keyword("having"), $._term)),
    order_clause: $ => prec.right(seq(keyword("order"), BY, $._terms)),
    limit_clause: $ => prec.right(seq(keyword("limit offset fetch"), $._terms)),
    values_clause: $ => prec.right(seq(keyword("values"), optional($._terms))),
    set_clause: $ => prec.right(seq(keyword("set"), $._terms)),
    returning_clause: $ => prec.right(seq(keyword("returning output"), $._columns)),
    other_clause: $ =>
      prec.right(choice(seq(choice(ON, FOR), $._terms), seq(keyword("option window"), optional($._terms)))),
    merge_clause: $ => prec.right(seq(WHEN, $._term, THEN, $._term)),
    set_operator: _ => seq(keyword("union intersect except"), optional(choice(ALL, DISTINCT))),

    // Items: runs of expressions and of words that are no part of one.
    ...items("column"),
    ...items("source"),
    ...items("term"),
    _element: $ => prec.right(choice($._part, $.element)),
    element: $ => prec.right(seq($._part, repeat1($._trailer))),
    _part: $ =>
      prec.right(
        choice(
          $._expression,
          WITH,
          $.reference,
          keyword("constraint"),
          keyword("asc desc"),
          keyword("default"),
          keyword("check unique using"),
          keyword("primary foreign"),
        ),
      ),
    reference: $ =>
      prec.right(
        PRECEDENCE.postfix,
        seq(choice(keyword("references"), alias($._index, "key")), optional($._object), optional($._column_names)),
      ),
    _trailer: $ => prec.right(choice($._part, seq(choice(AS, ":", "=", keyword("match")), $._part))),

    // Expressions.
    _expression: $ => choice($.condition, $.negation, $.comparison, $._value),
    condition: $ =>
      choice(
        infix(PRECEDENCE.or, $._expression, alias($._or, "or"), $._expression),
        infix(PRECEDENCE.and, $._expression, AND, $._expression),
      ),
    negation: $ => prec(PRECEDENCE.not, seq(NOT, $._expression)),
    comparison: $ => {
      const not = optional(alias($._infix_not, "not"));
      const is = seq(keyword("is"), optional(NOT), optional(seq(DISTINCT, FROM)));
      const sign = choice("=", ":=", alias(/[<>]=?|<>|!=/, "<"));
      const range = seq($._expression, not, BETWEEN, $._value, optional(seq(AND, $._value)));
      return choice(
        infix(
          PRECEDENCE.comparison,
          $._expression,
          choice(sign, is, seq(not, choice(alias($._in, "in"), LIKE))),
          $._value,
        ),
        prec.right(PRECEDENCE.comparison, range),
      );
    },
    _value: $ =>
      choice(
        $._name,
        $.qualified_name,
        $.variable,
        $.number,
        $.string,
        $.versioned_code,
        $.constant,
        $.operator_name,
        alias("*", $.star),
        $.call,
        $.parenthesized,
        $.subquery,
        $.exists,
        $.case,
        $.array,
        $.unary,
        $.binary,
        $.cast,
        $.subscripted,
        $.windowed,
      ),
    binary: $ =>
      choice(
        infix(PRECEDENCE.sum, $._value, choice("+", "-", "||", alias($._operator, "~")), $._value),
        infix(PRECEDENCE.product, $._value, choice("*", alias(/[/%]/, "/")), $._value),
      ),
    unary: $ => prec(PRECEDENCE.sign, seq(choice("+", "-", "::", alias($._operator, "~")), $._value)),
    cast: $ => infix(PRECEDENCE.postfix, $._value, "::", $._value),
    qualified_name: $ =>
      prec(
        PRECEDENCE.postfix + 1,
        seq($._value, choice(".", ".."), choice($._name, $.operator_name, alias("*", $.star))),
      ),
    // Only the lack of a space tells `a[1]` from `a [alias]`, and `'user'@'host'` from two values.
    subscripted: $ => prec(PRECEDENCE.postfix + 1, seq($._value, $.subscript)),
    subscript: _ => token.immediate(prec(1, choice(SUBSCRIPT, /\.\d\w*/, seq("@", choice(QUOTED, /'[^']*'|[\w.%]+/))))),
    call: $ =>
      prec(
        PRECEDENCE.postfix + 1,
        seq(choice($._name, $.qualified_name), choice(alias($.parenthesized, $.arguments), $.subquery)),
      ),
    windowed: $ =>
      prec.right(
        PRECEDENCE.postfix + 1,
        seq($.call, repeat1(seq(keyword("over filter within"), optional(GROUP), choice($.window, $._name)))),
      ),
    window: $ => seq("(", optional(choice($.partition_clause, $._element)), repeat($._inner_clause), ")"),
    partition_clause: $ => prec.right(seq(keyword("partition"), BY, $._terms)),
    exists: $ => prec.right(PRECEDENCE.sign, seq(EXISTS, $._value)),
    case: $ => seq(CASE, optional($._term), repeat1($.when), optional($.else), END),
    when: $ => seq(WHEN, $._term, THEN, $._term),
    else: $ => seq(ELSE, $._term),
    array: $ => prec.right(seq(keyword("array"), optional(choice($.elements, $.subquery)))),
    elements: $ => seq(alias(token(prec(2, "[")), "["), optional(separated(",", choice($._element, $.elements))), "]"),
    subquery: $ => seq("(", $.query, ")"),
    parenthesized: $ =>
      seq(
        "(",
        optional(seq($._element, repeat(choice(seq(",", $._element), $.join, $._join_hint)), optional(","))),
        optional(seq($._inner_clause, repeat($._clause))),
        ")",
      ),

    _name: $ => choice($.identifier, $.quoted_name, $.builtin),
    // MySQL takes these for its own functions if, and only if, a parenthesis touches them.
    builtin: _ =>
      anyCase(
        "adddate bit_and bit_or bit_xor cast count curdate curtime date_add date_sub extract group_concat " +
          "json_arrayagg json_objectagg max mid min now position session_user st_collect std stddev stddev_pop " +
          "stddev_samp subdate substr substring sum sysdate system_user trim variance var_pop var_samp",
      ),
    constant: _ => anyCase("null true false"),
    identifier: _ => new RegExp(`(${NAME_START}|#)${NAME_REST}`),
    quoted_name: _ => token(choice(BRACKETED, QUOTED, seq(/[uU]&/, QUOTED))),
    variable: _ =>
      token(
        choice(new RegExp(`(@+|[:$])(${NAME_START}|\\d)${NAME_REST}`), /\?\d*/, seq(/[@:]/, choice(QUOTED, /'[^']*'/))),
      ),
    number: _ => /(\d[\d_]*(\.\d*)?|\.\d+|\$\d+\.\d*)([eE][+-]?\d+)?[A-Za-z0-9_]*/,
  },
});
