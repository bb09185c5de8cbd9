// Where a statement starts when no semicolon ends the one before, as T-SQL allows. A wrong guess
// makes a worse tree, but hardly ever an error: a statement may be any run of words.

#pragma once

#include "reading.h"

static bool starts_query(const Word *word) { return is_among(word, "select insert update delete merge with"); }

// Whether what follows `BEGIN` is a block, and not a transaction.
static bool opens_block(TSLexer *lexer) {
    Word next = read_next(lexer);
    return !is_among(&next, "; , = . tran transaction work deferred immediate exclusive isolation read "
                            "distributed dialog conversation");
}

// Reads on from a `(`, up to its `)` or to a comma of its own. The bound keeps the time linear.
static bool holds_list(TSLexer *lexer) {
    for (unsigned depth = 1, budget = 256; depth > 0 && budget > 0; budget--) {
        Word next = read_next(lexer);
        if (depth == 1 && next.text[0] == ',') return true;
        depth = depth + (next.text[0] == '(') - (next.text[0] == ')');
    }
    return false;
}

// Neither `DROP TABLE IF EXISTS t` nor the function `IF(a, b, c)`.
static bool starts_condition(Word next, TSLexer *lexer) {
    if (is_among(&next, "(")) return !holds_list(lexer);
    if (is_among(&next, "not")) next = read_next(lexer);
    if (!is_among(&next, "exists")) return true;
    next = read_next(lexer);
    return is_among(&next, "(");
}

// `WITH name [(columns)] AS (`, and not a hint or an option.
static bool starts_common_table(Word next, TSLexer *lexer) {
    if (is_among(&next, "recursive")) return true;
    if (is_among(&next, "(")) return false;
    next = read_next(lexer);
    if (is_among(&next, "(")) {
        do next = read_next(lexer);
        while (!is_among(&next, "( ) ;"));
        next = read_next(lexer);
    }
    if (!is_among(&next, "as")) return false;
    next = read_next(lexer);
    return is_among(&next, "( materialized not");
}

// Whether this word, which is read already, starts a statement.
static bool starts_statement(const Word *word, TSLexer *lexer) {
    if (!starts_query(word) &&
        !is_among(word, "if while begin set declare exec execute print raiserror throw return goto break continue "
                        "create alter drop truncate use grant deny revoke commit rollback save open close fetch "
                        "deallocate dbcc waitfor backup restore reconfigure checkpoint kill bulk")) {
        return false;
    }
    Word next = read_next(lexer);
    if (is_among(word, "return break continue commit rollback throw") && is_among(&next, ";")) return true;
    // A privilege, the event of a trigger or of a foreign key, a lock, or a name.
    if (is_among(&next, ", ; ) = . on or as of to cascade restrict no nowait skip using")) return false;
    if (is_among(word, "if")) return starts_condition(next, lexer);
    if (is_among(word, "with")) return starts_common_table(next, lexer);
    if (is_among(word, "set")) {
        return is_among(&next, "@ nocount noexec ansi_nulls ansi_padding ansi_warnings arithabort xact_abort "
                               "quoted_identifier identity_insert transaction rowcount dateformat datefirst "
                               "lock_timeout deadlock_priority concat_null_yields_null numeric_roundabort");
    }
    if (is_among(word, "alter drop")) {
        if (is_among(&next, "index")) {
            // Only inside `ALTER TABLE` does it name no table.
            read_next(lexer);
            next = read_next(lexer);
            return is_among(&next, "on . exists");
        }
        return is_among(&next, "table view proc procedure function trigger database schema user login role type "
                               "event sequence synonym statistics server assembly certificate authorization");
    }
    if (is_among(word, "update delete insert")) {
        if (is_among(&next, "( set with not current_timestamp")) return false;
        next = read_next(lexer);
        return !is_among(&next, "=");
    }
    if (is_among(word, "fetch") && is_among(&next, "next first")) {
        next = read_next(lexer);
        return is_among(&next, "from");
    }
    if (is_among(word, "exec execute")) return !is_among(&next, "function procedure");
    if (is_among(word, "use")) return !is_among(&next, "index key");
    return is_among(word, "select") || !is_among(&next, "from");
}
