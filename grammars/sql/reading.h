// Reads characters and words. The lexer cannot go back, so what is read ahead is gone for this call.

#pragma once

#include <string.h>

#include "tree_sitter/parser.h"

// The start of a word, in lower case: enough of it to tell it from every keyword.
typedef struct {
    char text[32];
    unsigned length;
} Word;

static bool is_one_of(int32_t character, const char *set) {
    return character > 0 && character < 128 && strchr(set, character);
}

static bool is_space(int32_t character) { return character == ' ' || (character >= '\t' && character <= '\r'); }

static bool is_digit(int32_t character) { return character >= '0' && character <= '9'; }

static bool is_letter(int32_t character) {
    return ((character | 32) >= 'a' && (character | 32) <= 'z') || character == '_' || character > 0xa0;
}

static bool is_word_part(int32_t character) { return is_letter(character) || is_digit(character); }

static int32_t take(TSLexer *lexer) {
    int32_t character = lexer->lookahead;
    lexer->advance(lexer, false);
    return character;
}

static bool accept(TSLexer *lexer, int32_t character) {
    if (lexer->lookahead != character) return false;
    take(lexer);
    return true;
}

static bool at_line_end(TSLexer *lexer) { return lexer->eof(lexer) || is_one_of(lexer->lookahead, "\r\n"); }

static void skip_line(TSLexer *lexer) {
    while (!lexer->eof(lexer) && lexer->lookahead != '\n') take(lexer);
}

static void skip_blanks(TSLexer *lexer) {
    while (is_one_of(lexer->lookahead, " \t")) take(lexer);
}

static void skip_spaces(TSLexer *lexer) {
    while (is_space(lexer->lookahead)) take(lexer);
}

// Skips what follows `/*`. Returns whether the comment ends.
static bool skip_block_comment(TSLexer *lexer, bool nests) {
    unsigned depth = 1;
    while (depth > 0 && !lexer->eof(lexer)) {
        int32_t character = take(lexer);
        if (character == '*' && accept(lexer, '/')) depth--;
        if (character == '/' && nests && accept(lexer, '*')) depth++;
    }
    return depth == 0;
}

static void append(Word *word, int32_t character) {
    if (character >= 'A' && character <= 'Z') character |= 32;
    if (word->length + 1 < sizeof word->text) word->text[word->length] = character < 128 ? (char)character : '_';
    word->length++;
}

static void truncate_word(Word *word, unsigned length) {
    if (length < sizeof word->text) word->text[length] = 0;
    word->length = length;
}

static Word read_word(TSLexer *lexer) {
    Word word = {0};
    while (is_word_part(lexer->lookahead)) append(&word, take(lexer));
    return word;
}

// The next word or sign, past spaces and comments. A number reads as `0`, anything quoted as `"`, and
// the end of the file as `;`.
static Word read_next(TSLexer *lexer) {
    for (;;) {
        skip_spaces(lexer);
        if (is_letter(lexer->lookahead)) return read_word(lexer);
        int32_t sign = lexer->eof(lexer) ? ';' : take(lexer);
        if (sign == '-' && accept(lexer, '-')) {
            skip_line(lexer);
        } else if (sign == '/' && accept(lexer, '*')) {
            skip_block_comment(lexer, false);
        } else {
            if (is_one_of(sign, "[`\"'")) {
                int32_t closer = sign == '[' ? ']' : sign;
                while (!at_line_end(lexer) && take(lexer) != closer) {}
                sign = '"';
            }
            Word word = {0};
            append(&word, is_digit(sign) ? '0' : sign);
            return word;
        }
    }
}

// Whether a word is in a list, which has a space between each two.
static bool is_among(const Word *word, const char *list) {
    if (word->length == 0 || word->length >= sizeof word->text) return false;
    for (const char *at = list; (at = strstr(at, word->text)); at++) {
        if ((at == list || at[-1] == ' ') && (at[word->length] == ' ' || !at[word->length])) return true;
    }
    return false;
}
