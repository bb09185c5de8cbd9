// The tokens of SQL that take a look ahead, or depend on lines or on the dialect.

#include <stdlib.h>

#include "dialect.h"
#include "reading.h"
#include "statement.h"

// In the order of `externals` in grammar.js.
enum Token {
    DIALECT,
    // Never found. That it would be valid shows that no code comes before.
    FILE_START,
    END,
    QUERY_FOLLOWS,
    BEGIN,
    INFIX_NOT,
    IN,
    OR,
    TOP,
    INDEX,
    OPERATOR,
    OPERATOR_NAME,
    LABEL,
    STRING,
    DELIMITER,
    BATCH_SEPARATOR,
    COPY_DATA,
    VERSIONED_CODE,
    LINE_COMMENT,
    BLOCK_COMMENT,
    CLIENT_COMMAND,
};

// PostgreSQL's limit. It also keeps a long row of signs from taking quadratic time.
enum { MAX_OPERATOR = 63 };

typedef struct {
    Dialect dialect;
    // What the last `DELIMITER` line set. Empty for the semicolon.
    char delimiter[8];
} State;

// One call of the scanner. The token is empty until `mark_end` says otherwise.
typedef struct {
    State *state;
    TSLexer *lexer;
    const bool *valid;
    bool starts_line;
    bool at_margin;
} Scan;

static bool found(Scan *scan, enum Token token) {
    scan->lexer->result_symbol = token;
    return scan->valid[token];
}

static bool found_up_to_here(Scan *scan, enum Token token) {
    scan->lexer->mark_end(scan->lexer);
    return found(scan, token);
}

static bool found_line(Scan *scan, enum Token token) {
    skip_line(scan->lexer);
    return found_up_to_here(scan, token);
}

static bool is_between_statements(const Scan *scan) { return scan->valid[BATCH_SEPARATOR]; }

// Rows for `COPY`, up to the line `\.`.
static bool scan_copy_data(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    while (!lexer->eof(lexer)) {
        skip_line(lexer);
        take(lexer);
        if (accept(lexer, '\\') && accept(lexer, '.') && at_line_end(lexer)) break;
    }
    return found_up_to_here(scan, COPY_DATA);
}

// A command of psql. Some send the statement before them, and one is followed by rows.
static bool scan_backslash(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    take(lexer);
    Word word = read_word(lexer);
    if (scan->valid[END] && is_among(&word, "g gx gset gexec gdesc crosstabview watch")) return found(scan, END);
    bool is_copy = is_among(&word, "copy");
    while (is_copy && !at_line_end(lexer)) {
        word = read_word(lexer);
        if (is_among(&word, "stdin")) return scan_copy_data(scan);
        if (word.length == 0) take(lexer);
    }
    return found_line(scan, CLIENT_COMMAND);
}

static bool scan_block_comment(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    // MySQL runs what `/*!` opens, and MariaDB also what `/*M!` does.
    accept(lexer, 'M');
    bool is_code = accept(lexer, '!') && scan->valid[VERSIONED_CODE];
    if (!skip_block_comment(lexer, scan->state->dialect.comments_nest && !is_code)) return false;
    return found_up_to_here(scan, is_code ? VERSIONED_CODE : BLOCK_COMMENT);
}

// Strings that follow one another are one token: whether a line break is between them has meaning.
static bool scan_string(Scan *scan, bool has_escapes) {
    TSLexer *lexer = scan->lexer;
    int32_t quote = lexer->lookahead;
    while (accept(lexer, quote)) {
        while (!accept(lexer, quote)) {
            if (lexer->eof(lexer)) return false;
            if (take(lexer) == '\\' && has_escapes) take(lexer);
        }
        lexer->mark_end(lexer);
        skip_spaces(lexer);
    }
    return found(scan, STRING);
}

static bool scan_dollar_quote(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    int32_t tag[64];
    unsigned length = 0;
    take(lexer);
    while (is_letter(lexer->lookahead) || (length > 0 && is_digit(lexer->lookahead))) {
        if (length == sizeof tag / sizeof *tag) return false;
        tag[length++] = take(lexer);
    }
    if (!accept(lexer, '$')) return false;
    while (!lexer->eof(lexer)) {
        if (take(lexer) != '$') continue;
        unsigned matched = 0;
        while (matched < length && accept(lexer, tag[matched])) matched++;
        if (matched == length && accept(lexer, '$')) return found_up_to_here(scan, STRING);
    }
    return false;
}

// Operators as PostgreSQL reads them: the longest run of signs, which ends in `+` or `-` only if it
// holds a rare one. The common operators are left to the grammar. `first` is taken already.
static bool scan_operator(Scan *scan, int32_t first) {
    TSLexer *lexer = scan->lexer;
    Word run = {0};
    unsigned length = 0;
    bool is_rare = false;
    for (int32_t sign = first; run.length < MAX_OPERATOR; sign = take(lexer)) {
        int32_t next = lexer->lookahead;
        bool opens_comment = (sign == '-' && next == '-') || (sign == '/' && next == '*');
        if (sign == '@' && next == '@') {
            take(lexer);
            next = lexer->lookahead;
        }
        bool opens_variable = sign == '@' && (is_word_part(next) || is_one_of(next, "'\"`"));
        if (opens_comment || opens_variable) break;
        append(&run, sign);
        is_rare |= is_one_of(sign, "~!@#%^&|?");
        if (run.length == 1 || is_rare || !is_one_of(sign, "+-")) {
            lexer->mark_end(lexer);
            length = run.length;
        }
        if (!is_one_of(next, "+-*/<>=~!@%^&|") && !(next == '?' && sign == '@')) break;
    }
    bool is_whole = length == run.length;
    truncate_word(&run, length);
    // Where PostgreSQL defines an operator, it has no operands.
    skip_spaces(lexer);
    if (is_whole && is_one_of(lexer->lookahead, ",)") && !is_among(&run, "* ?")) {
        return length > 0 && found(scan, OPERATOR_NAME);
    }
    return length > 0 && !is_among(&run, "+ - * / % = < > <= >= <> != || ?") && found(scan, OPERATOR);
}

static bool scan_delimiter_line(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    char *delimiter = scan->state->delimiter;
    size_t length = 0;
    skip_blanks(lexer);
    memset(delimiter, 0, sizeof scan->state->delimiter);
    while (!lexer->eof(lexer) && !is_space(lexer->lookahead)) {
        if (length + 1 == sizeof scan->state->delimiter) return false;
        delimiter[length++] = (char)take(lexer);
    }
    if (strcmp(delimiter, ";") == 0) delimiter[0] = 0;
    return found_line(scan, CLIENT_COMMAND);
}

// `GO` ends a batch if it has the line to itself, but for a count and a comment.
static bool scan_go(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    while (is_one_of(lexer->lookahead, " \t;") || is_digit(lexer->lookahead)) take(lexer);
    if (!at_line_end(lexer) && !(accept(lexer, '-') && accept(lexer, '-'))) return false;
    return found(scan, END) || found_line(scan, is_between_statements(scan) ? BATCH_SEPARATOR : CLIENT_COMMAND);
}

// A keyword that is one only before certain words.
static bool found_before(Scan *scan, enum Token token, const char *followers) {
    scan->lexer->mark_end(scan->lexer);
    Word next = read_next(scan->lexer);
    return is_among(&next, followers) && found(scan, token);
}

// `KEY [name] (columns)`, and not a column called `key`.
static bool scan_index(Scan *scan) {
    scan->lexer->mark_end(scan->lexer);
    Word next = read_next(scan->lexer);
    if (is_among(&next, "in and or like as from where char varchar nvarchar")) return false;
    if (is_letter(next.text[0]) || next.text[0] == '"') next = read_next(scan->lexer);
    return is_among(&next, "(") && found(scan, INDEX);
}

static bool scan_word(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    const bool *valid = scan->valid;
    Word word = read_word(lexer);
    if (is_among(&word, "u") && accept(lexer, '&') && lexer->lookahead != '\'') return false;
    if (lexer->lookahead == '\'' && (word.text[0] == '_' || is_among(&word, "n e x b u"))) {
        return scan_string(scan, scan->state->dialect.has_escapes || is_among(&word, "e"));
    }
    if (accept(lexer, ':')) {
        bool is_label = is_space(lexer->lookahead) || (is_between_statements(scan) && is_letter(lexer->lookahead));
        return is_label && (found(scan, END) || found_up_to_here(scan, LABEL));
    }
    if (scan->starts_line && is_among(&word, "go")) return scan_go(scan);
    if (is_between_statements(scan)) {
        if (is_among(&word, "delimiter")) return scan_delimiter_line(scan);
        if (is_among(&word, "source")) return found_line(scan, CLIENT_COMMAND);
    }
    if (valid[COPY_DATA] && is_among(&word, "stdin")) return scan_copy_data(scan);
    if (is_one_of(lexer->lookahead, "$@#")) return false;
    if (is_among(&word, "in or")) return found_up_to_here(scan, word.text[0] == 'i' ? IN : OR);
    if (valid[INFIX_NOT] && is_among(&word, "not")) {
        return found_before(scan, INFIX_NOT, "in between like ilike rlike regexp glob");
    }
    if (valid[TOP] && is_among(&word, "top")) return found_before(scan, TOP, "0 ( @");
    if (valid[INDEX] && is_among(&word, "key index")) return scan_index(scan);
    if (valid[BEGIN] && is_among(&word, "begin")) {
        lexer->mark_end(lexer);
        return opens_block(lexer) && found(scan, BEGIN);
    }
    if (!valid[END] && !valid[QUERY_FOLLOWS]) return false;
    if (is_among(&word, "end else")) return found(scan, END);
    if (!starts_statement(&word, lexer)) return false;
    return (starts_query(&word) && found(scan, QUERY_FOLLOWS)) || found(scan, END);
}

// What starts with a sign, which is taken already.
static bool scan_sign(Scan *scan, int32_t sign) {
    TSLexer *lexer = scan->lexer;
    if (sign == '-' && accept(lexer, '-')) return found_line(scan, LINE_COMMENT);
    if (sign == '/' && accept(lexer, '*')) return scan_block_comment(scan);
    if (sign == '#') {
        if (opens_hash_comment(&scan->state->dialect, lexer->lookahead)) return found_line(scan, LINE_COMMENT);
        return lexer->lookahead == '>' && scan_operator(scan, sign);
    }
    // The commands of sqlite3 and sqlcmd.
    if (sign == '.' && scan->at_margin && is_between_statements(scan)) return found_line(scan, CLIENT_COMMAND);
    if (sign == '!' && scan->starts_line && is_between_statements(scan)) return found_line(scan, CLIENT_COMMAND);
    if (sign == ':' && scan->starts_line) {
        Word word = read_word(lexer);
        bool is_command = is_between_statements(scan) || is_among(&word, "r setvar connect");
        return is_command && found_line(scan, CLIENT_COMMAND);
    }
    if (sign == '?' && !is_one_of(lexer->lookahead, "|&")) return false;
    return is_one_of(sign, "+-*/<>=~!@%^&|?") && scan_operator(scan, sign);
}

static bool scan_token(Scan *scan) {
    TSLexer *lexer = scan->lexer;
    const char *delimiter = scan->state->delimiter;
    int32_t first = lexer->lookahead;
    if (lexer->eof(lexer)) return found(scan, END);
    if (delimiter[0] && scan->valid[DELIMITER] && accept(lexer, delimiter[0])) {
        size_t matched = 1;
        while (delimiter[matched] && accept(lexer, delimiter[matched])) matched++;
        if (!delimiter[matched]) return found_up_to_here(scan, DELIMITER);
        return matched == 1 && scan_sign(scan, first);
    }
    bool has_escapes = scan->state->dialect.has_escapes;
    if (first == '\'' || (first == '"' && has_escapes && scan->valid[STRING])) return scan_string(scan, has_escapes);
    if (first == '$') return scan_dollar_quote(scan);
    if (first == '\\') return scan_backslash(scan);
    return is_letter(first) ? scan_word(scan) : scan_sign(scan, take(lexer));
}

bool tree_sitter_style_sql_external_scanner_scan(void *state, TSLexer *lexer, const bool *valid) {
    Scan scan = {.state = state, .lexer = lexer, .valid = valid};
    // While the parser recovers from an error, every token is valid. Empty ones would not help it.
    if (valid[DIALECT] && valid[END]) return false;
    if (valid[DIALECT]) {
        lexer->mark_end(lexer);
        scan.state->dialect = guess_dialect(lexer);
        return found(&scan, DIALECT);
    }
    // An empty token leaves the spaces before it to be read again, line break and all.
    lexer->mark_end(lexer);
    scan.starts_line = scan.at_margin = valid[FILE_START];
    while (is_space(lexer->lookahead)) {
        scan.at_margin = lexer->lookahead == '\n';
        scan.starts_line |= scan.at_margin;
        lexer->advance(lexer, true);
    }
    return scan_token(&scan);
}

void *tree_sitter_style_sql_external_scanner_create(void) { return calloc(1, sizeof(State)); }

void tree_sitter_style_sql_external_scanner_destroy(void *state) { free(state); }

unsigned tree_sitter_style_sql_external_scanner_serialize(void *state, char *buffer) {
    memcpy(buffer, state, sizeof(State));
    return sizeof(State);
}

void tree_sitter_style_sql_external_scanner_deserialize(void *state, const char *buffer, unsigned length) {
    memset(state, 0, sizeof(State));
    if (length == sizeof(State)) memcpy(state, buffer, length);
}
