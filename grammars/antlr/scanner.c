// Finds the end of an action or of arguments: brackets nest, except in literals and comments.

#include "tree_sitter/parser.h"

enum Token { ACTION, ARGUMENTS };

static int32_t take(TSLexer *lexer) {
    int32_t character = lexer->lookahead;
    lexer->advance(lexer, false);
    return character;
}

// A quote that its line does not close is an apostrophe, or a lifetime in Rust.
// Returns by how much the brackets after such a quote change the depth.
static int skip_literal(TSLexer *lexer, int32_t quote, int32_t open, int32_t close, int depth) {
    int change = 0;
    bool has_end = false;
    while (!lexer->eof(lexer) && lexer->lookahead != '\n') {
        int32_t character = take(lexer);
        if (character == quote) return 0;
        if (character == '\\') take(lexer);
        if (has_end) continue;
        change += (character == open) - (character == close);
        has_end = depth + change == 0;
        if (has_end) lexer->mark_end(lexer);
    }
    return change;
}

static void skip_comment(TSLexer *lexer) {
    if (take(lexer) == '/') {
        while (!lexer->eof(lexer) && lexer->lookahead != '\n') take(lexer);
        return;
    }
    while (!lexer->eof(lexer) && !(take(lexer) == '*' && lexer->lookahead == '/')) {}
    take(lexer);
}

static bool scan_nested(TSLexer *lexer, int32_t open, int32_t close) {
    int depth = 0;
    while (!lexer->eof(lexer)) {
        int32_t character = take(lexer);
        if (character == open) {
            depth++;
        } else if (character == close) {
            depth--;
            lexer->mark_end(lexer);
        } else if (character == '\\') {
            take(lexer);
        } else if (character == '"' || character == '\'') {
            depth += skip_literal(lexer, character, open, close, depth);
        } else if (character == '/' && (lexer->lookahead == '/' || lexer->lookahead == '*')) {
            skip_comment(lexer);
        }
        if (depth == 0) return true;
    }
    return false;
}

bool tree_sitter_style_antlr_external_scanner_scan(void *state, TSLexer *lexer, const bool *valid) {
    (void)state;
    while (lexer->lookahead == ' ' || (lexer->lookahead >= '\t' && lexer->lookahead <= '\r')) {
        lexer->advance(lexer, true);
    }
    if (lexer->lookahead == '{' && valid[ACTION]) {
        lexer->result_symbol = ACTION;
        return scan_nested(lexer, '{', '}');
    }
    if (lexer->lookahead == '[' && valid[ARGUMENTS]) {
        lexer->result_symbol = ARGUMENTS;
        return scan_nested(lexer, '[', ']');
    }
    return false;
}

// The scanner has no state.

void *tree_sitter_style_antlr_external_scanner_create(void) { return NULL; }

void tree_sitter_style_antlr_external_scanner_destroy(void *state) { (void)state; }

unsigned tree_sitter_style_antlr_external_scanner_serialize(void *state, char *buffer) {
    (void)state, (void)buffer;
    return 0;
}

void tree_sitter_style_antlr_external_scanner_deserialize(void *state, const char *buffer, unsigned length) {
    (void)state, (void)buffer, (void)length;
}
