// The dialects disagree on where a string or a comment ends, and a file does not name its dialect.
// So the file is skimmed once, before its first token.

#pragma once

#include "reading.h"

typedef struct {
    // Whether `\'` stays inside a string, as in MySQL.
    bool has_escapes;
    // Whether `/* /* */ */` is one comment, as in PostgreSQL and T-SQL.
    bool comments_nest;
    // Whether `#name` is a table, as in T-SQL, and not a comment, as in MySQL.
    bool has_temporary_tables;
    bool has_backticks;
} Dialect;

// The file as one dialect reads it.
typedef struct {
    Dialect dialect;
    // What ends the string, name or comment that is open: a quote, `]`, a line feed, or `/`.
    int32_t closer;
    unsigned comment_depth;
    bool skips_next;
    // The word being read or, after spaces, the one before them.
    Word word;
    bool word_has_ended;
    // Places where this reading makes no sense.
    unsigned oddities;
} Reading;

// When in doubt it is a comment, whose line stays as it is.
static bool opens_hash_comment(const Dialect *dialect, int32_t next) {
    if (dialect->has_backticks) return true;
    return next != '>' && !(dialect->has_temporary_tables && (is_word_part(next) || next == '#'));
}

static void read_quoted(Reading *reading, int32_t character, int32_t next) {
    if (reading->closer == '/') {
        bool opens = character == '/' && next == '*' && reading->dialect.comments_nest;
        bool closes = character == '*' && next == '/';
        reading->skips_next = opens || closes;
        reading->comment_depth = reading->comment_depth + opens - closes;
        if (reading->comment_depth == 0) reading->closer = 0;
    } else if (character == '\\' && is_one_of(reading->closer, "'\"")) {
        bool has_prefix = reading->closer == '\'' && is_among(&reading->word, "e");
        reading->skips_next = reading->dialect.has_escapes || has_prefix;
    } else if (character == reading->closer) {
        reading->skips_next = next == character && character != '\n';
        if (reading->skips_next) return;
        reading->oddities += is_one_of(character, "'\"") && (is_word_part(next) || next == '\\');
        reading->closer = 0;
        reading->word = (Word){0};
    }
}

static void read_code(Reading *reading, int32_t character, int32_t next) {
    Dialect *dialect = &reading->dialect;
    if (is_space(character)) {
        reading->word_has_ended = true;
        return;
    }
    if (character == '#' && (is_word_part(next) || next == '#')) {
        const char *before_table = "table exists into insert from join update proc procedure";
        dialect->has_temporary_tables |= is_among(&reading->word, before_table);
    }
    if (reading->word_has_ended || !(is_word_part(character) || character == '\'')) reading->word = (Word){0};
    reading->word_has_ended = false;
    if (is_word_part(character)) {
        append(&reading->word, character);
    } else if (is_one_of(character, "'\"`[")) {
        reading->closer = character == '[' ? ']' : character;
        dialect->has_backticks |= character == '`';
    } else if ((character == '-' && next == '-') || (character == '#' && opens_hash_comment(dialect, next))) {
        reading->closer = '\n';
    } else if (character == '/' && next == '*') {
        reading->closer = '/';
        reading->comment_depth = 1;
        reading->skips_next = true;
    } else {
        reading->oddities += (character == '*' && next == '/') || (character == '\\' && is_one_of(next, "'\""));
    }
}

// The reading with the fewest oddities wins, and the earlier one of two that tie.
static Dialect guess_dialect(TSLexer *lexer) {
    enum { STANDARD, SQLITE, MYSQL, COUNT };
    Reading readings[COUNT] = {[STANDARD].dialect.comments_nest = true, [MYSQL].dialect.has_escapes = true};
    while (!lexer->eof(lexer)) {
        int32_t character = take(lexer);
        for (Reading *reading = readings; reading < readings + COUNT; reading++) {
            if (reading->skips_next) {
                reading->skips_next = false;
            } else if (reading->closer) {
                read_quoted(reading, character, lexer->lookahead);
            } else {
                read_code(reading, character, lexer->lookahead);
            }
        }
    }
    Reading *best = readings;
    for (Reading *reading = readings; reading < readings + COUNT; reading++) {
        reading->oddities += reading->closer && reading->closer != '\n';
        if (reading->oddities < best->oddities) best = reading;
    }
    return best->dialect;
}
