// Rows in brackets: [[1 2][3 4]], [1 2] [3 4], [1, 2; 3, 4] and {{1, 2}, {3, 4}}.
// They may follow "A =", and stand inside a call such as array(..., dtype=int8) or Matrix(ZZ, 2, 2, ...).
// Nothing here recurses, so no nesting can overflow the stack.
#include <fmt/format.h>

#include <string>
#include <vector>

#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/text/number.hpp"
#include "freivalds/io/text/outline.hpp"

namespace freivalds::detail {
namespace {

constexpr bool is_opener(char c) { return c == '[' || c == '{' || c == '('; }
constexpr bool is_closer(char c) { return c == ']' || c == '}' || c == ')'; }
constexpr char closer_of(char opener) { return opener == '[' ? ']' : opener == '{' ? '}' : ')'; }
constexpr bool is_in_name(char c) { return is_letter(c) || is_digit(c) || c == '_' || c == '.'; }
constexpr bool ends_entry(char c) {
  return is_space(c) || c == ',' || c == ';' || is_closer(c) || is_opener(c);
}

/// Removes "A =", "A :=", PARI's "%1 =" or Mathematica's "Out[1]=".
void take_assignment(std::string_view& text) {
  std::string_view rest = text;
  if (rest.empty() || !(is_letter(rest[0]) || take(rest, "%"))) return;
  take_while(rest, [](char c) { return is_in_name(c) || c == '[' || c == ']'; });
  take_while(rest, is_blank);
  if (!take(rest, "=") && !take(rest, ":=")) return;
  take_while(rest, is_space);
  text = rest;
}

/// Removes the start of a call that only makes a matrix. Any other function could change the entries.
bool take_constructor(std::string_view& text) {
  std::string_view rest = text;
  std::string_view function = take_while(rest, is_in_name);
  function.remove_prefix(function.rfind('.') + 1);
  if (!is_one_of(function, {"array", "matrix", "mat", "tensor"}) || !take(rest, "(")) return false;
  text = rest;
  return true;
}

/// Removes the type that Julia prints before a list, as in BigInt[1 2; 3 4] or Rational{Int64}[1//2 0//1].
void take_entry_type(std::string_view& text) {
  std::string_view rest = text;
  const bool is_rational = take(rest, "Rational{");
  const bool is_known =
      is_one_of(take_while(rest, is_in_name), {"bool", "bigint", "int8", "int16", "int32", "int64", "int128",
                                               "uint8", "uint16", "uint32", "uint64", "uint128"});
  if (is_known && (!is_rational || take(rest, "}")) && rest.starts_with('[')) text = rest;
}

/// Whether the text starts with an operator that looks like a comment, as in "% 7" or "// 2".
bool starts_operation(std::string_view text) {
  if (!take(text, "%") && !take(text, "//")) return false;
  take_while(text, is_blank);
  if (take_while(text, is_digit).empty()) return false;
  take_while(text, is_blank);
  return text.empty() || ends_entry(text[0]);
}

/// Removes the "[26]" with which R starts a line of a vector, and returns its digits. Empty if none is there.
std::string_view take_r_position(std::string_view& text) {
  std::string_view rest = text;
  take_while(rest, is_space);
  const std::string_view digits = take(rest, "[") ? take_while(rest, is_digit) : "";
  if (!take(rest, "] ")) return {};
  take_while(rest, is_blank);
  if (rest.empty() || ends_entry(rest[0]) || is_comment(rest)) return {};
  if (!digits.empty()) text = rest;
  return digits;
}

/// The text from the line where the brackets start, or nothing if a row of a table comes first.
std::optional<std::string_view> find_brackets(std::string_view text) {
  constexpr int most_title_lines = 20;
  Lines lines{text};
  for (int passed = 0; passed <= most_title_lines; ++passed) {
    const auto line = lines.next();
    if (!line) break;
    const std::string_view start{trimmed(*line).data(), end_of(text)};
    std::string_view rest = start;
    const Outline row = outline_of(line->substr(0, 200), blanks);
    // R labels its columns [,1] and its rows [1,].
    if (start.starts_with("[,") ||
        (start.starts_with('[') && row.first.text.ends_with(",]") && row.is_row_of_entries()))
      break;
    take_assignment(rest);
    take_entry_type(rest);
    if (rest.starts_with('[') || rest.starts_with('{') || take_constructor(rest)) return start;
    if (row.starts_with_label() && row.numbers >= 2 && row.numbers + 1 == row.cells) break;
    // A title may be in parentheses too, but not with a number first.
    const bool in_parentheses = !take_while(rest, is_opener).empty();
    take_while(rest, is_blank);
    if (rest.empty() || is_digit(rest[0]) || is_one_of(rest[0], "+-,;") ||
        is_not_finite(take_while(rest, is_in_name))) {
      return in_parentheses ? std::optional{start} : std::nullopt;
    }
  }
  return std::nullopt;
}

class BracketReader {
 public:
  BracketReader(Source& source, std::string_view text) : source_(&source), rest_(text), numbers_(source) {}

  Matrix read() && {
    take_assignment(rest_);
    take_entry_type(rest_);
    const char* const start = rest_.data();
    if (take_constructor(rest_)) {
      read_call();
    } else if (std::string_view ahead = rest_; take_r_position(ahead) == "1") {
      read_r_vector();
    } else {
      read_lists();
    }
    // PARI marks a column with a tilde.
    const bool is_column = take(rest_, "~");
    refuse_postfix_function();
    skip_space();
    if (take(rest_, ";")) skip_space();
    if (!rest_.empty()) refuse_here("the end of the file after the matrix");
    apply_stated_size(start);
    source_->require_dimensions(rows_, columns_);
    source_->result().is_flat_list = is_flat_ && rows_ == 1 && !is_column && stated_size_.empty();
    const Matrix matrix = std::move(builder_).finish(rows_, columns_);
    return is_column ? matrix.transposed() : matrix;
  }

 private:
  /// What stands between the entries of a row. It must be the same throughout.
  enum class Gap { unknown, blank, comma };

  [[nodiscard]] char peek() const { return rest_.empty() ? '\0' : rest_[0]; }

  [[noreturn]] void refuse_here(std::string_view expected) const {
    if (rest_.empty()) {
      source_->refuse(end_of(trimmed(source_->text())),
                      fmt::format("expected {}, but the file ends: is it truncated?", expected));
    }
    std::string_view rest = rest_;
    const std::string_view found = take_while(rest, [](char c) { return !is_space(c); });
    const bool abbreviated = found.starts_with("...") || found.starts_with("<<") || found.starts_with("[+++");
    source_->refuse(rest_.data(),
                    fmt::format("expected {}, but found {}{}", expected, excerpt(found),
                                abbreviated ? ": the matrix was abbreviated; print it in full" : ""));
  }

  bool take_continuation() { return take(rest_, "\\\n") || take(rest_, "\\\r\n"); }

  /// Whether something comes before the reader's place on its line.
  [[nodiscard]] bool follows_text() const {
    std::string_view before{source_->text().data(), rest_.data()};
    while (!before.empty() && is_blank(before.back())) before.remove_suffix(1);
    return !before.empty() && !is_one_of(before.back(), "\n,;");
  }

  /// To Mathematica, "// Transpose" after the last brace is no comment.
  void refuse_postfix_function() const {
    std::string_view rest = rest_;
    take_while(rest, is_blank);
    if (rest_.data()[-1] != '}' || !take(rest, "//")) return;
    const std::string_view function = trimmed(take_line(rest));
    if (function.empty() || function.ends_with("Form") || lower_case(function[0]) == function[0]) return;
    source_->refuse(function.data(),
                    fmt::format("{} may be a function that changes the matrix", excerpt(function)));
  }

  /// Skips blanks, line breaks and comments.
  void skip_space() {
    for (take_while(rest_, is_space); !rest_.empty() && !is_digit(rest_[0]); take_while(rest_, is_space)) {
      if (is_comment(rest_) && !(starts_operation(rest_) && follows_text())) {
        take_line(rest_);
      } else if (!take_continuation()) {
        return;
      }
    }
  }

  /// Passes over an argument that is no list of entries, such as GF(7) or dtype=int8.
  void skip_argument() {
    for (std::size_t depth = 0; depth != 0 || (peek() != ',' && peek() != ')'); rest_.remove_prefix(1)) {
      if (rest_.empty() || (depth == 0 && is_closer(peek()))) refuse_here("')'");
      if (is_opener(peek())) ++depth;
      if (is_closer(peek())) --depth;
    }
  }

  void read_call() {
    bool has_entries = false;
    // Numbers outside any list: the size, or the only entry.
    std::vector<std::string_view> bare;
    do {
      skip_space();
      // Magma writes \[ for a list of integers.
      if (rest_.starts_with("\\[")) rest_.remove_prefix(1);
      std::string_view ahead = rest_;
      const std::string_view word = take_while(ahead, is_in_name);
      if (!has_entries && is_opener(peek())) {
        read_list();
        has_entries = true;
      } else if (is_letter(peek()) && word != "Mod" &&
                 (has_entries ? is_one_of(word, {"dtype", "shape", "device", "sparse"})
                              : !ahead.starts_with('='))) {
        const char* const argument = rest_.data();
        skip_argument();
        if (!has_entries) note_stated_ring(*source_, trimmed({argument, rest_.data()}));
      } else if (!has_entries && bare.size() < 2) {
        bare.push_back(rest_);
        word == "Mod" ? skip_argument() : void(take_while(rest_, [](char c) { return !ends_entry(c); }));
        bare.back().remove_suffix(rest_.size());
      } else {
        refuse_here("')'");
      }
      skip_space();
    } while (take(rest_, ","));
    if (!take(rest_, ")")) refuse_here("')'");
    if (has_entries) {
      stated_size_ = std::move(bare);
    } else {
      read_lone_entry(bare);
    }
  }

  /// PARI prints a matrix of 1 x 1 as Mat(5). To Sage, matrix(5) is a zero matrix of 5 x 5.
  void read_lone_entry(const std::vector<std::string_view>& bare) {
    if (bare.size() != 1 || !std::string_view{source_->text().data(), bare[0].data()}.ends_with("Mat(")) {
      source_->refuse(rest_.data(), "this call lists no entries");
    }
    const std::string_view after = std::exchange(rest_, {bare[0].data(), end_of(rest_)});
    read_entry();
    rest_ = after;
    end_row(bare[0].data());
  }

  void apply_stated_size(const char* call) {
    if (stated_size_.empty()) return;
    if (stated_size_.size() != 2)
      source_->refuse(call, "one number before the entries does not fix the shape");
    const std::size_t rows = source_->natural(stated_size_[0], "the number of rows", max_dimension);
    const std::size_t columns = source_->natural(stated_size_[1], "the number of columns", max_dimension);
    if (rows * columns != builder_.size() || (rows_ > 1 && rows_ != rows)) {
      source_->refuse(
          call, fmt::format("the call says {} x {}, but lists {} x {}", rows, columns, rows_, columns_));
    }
    rows_ = rows;
    columns_ = columns;
  }

  /// Each line starts with the position of its first entry, as in "[26] 7 8 9".
  void read_r_vector() {
    const char* const start = rest_.data();
    for (std::string_view position; !(position = take_r_position(rest_)).empty();) {
      if (position != std::to_string(builder_.size() + 1)) {
        source_->refuse(position.data(), fmt::format("this line starts at entry {}, but {} came before it",
                                                     position, count_of_entries(builder_.size())));
      }
      for (std::string_view line = trimmed(take_line(rest_)); !line.empty();)
        numbers_.read(take_word(line)).append_to(builder_);
    }
    end_row(start);
    is_flat_ = true;
  }

  /// One list, or one list for each row.
  void read_lists() {
    if (read_list()) return;
    for (;;) {
      const std::string_view before = rest_;
      skip_space();
      if (take(rest_, ",")) skip_space();
      if (!is_opener(peek())) {
        rest_ = before;
        return;
      }
      read_row(false);
    }
  }

  /// Returns whether the list was a whole matrix, and not one row.
  bool read_list() {
    if (!is_opener(peek())) refuse_here("an opening bracket");
    const std::string_view start = rest_;
    const char closer = closer_of(peek());
    rest_.remove_prefix(1);
    skip_space();
    if (take(rest_, ";]") || take(rest_, {&closer, 1})) return true;
    if (!is_opener(peek())) {
      rest_ = start;
      read_row(true);
      is_flat_ = true;
      const std::string_view list{start.data(), rest_.data()};
      if (rows_ == 1 && gap_ == Gap::blank && list.find('\n') != std::string_view::npos) {
        source_->note(start.data(), "this list spans lines but is read as one row; a ';' would end a row");
      }
      return rows_ > 1;
    }
    while (!take(rest_, {&closer, 1})) {
      if (!is_opener(peek())) refuse_here(fmt::format("a row or '{}'", closer));
      read_row(false);
      skip_space();
      if (take(rest_, ",")) skip_space();
    }
    return true;
  }

  /// A list of entries. With `semicolons`, each of those ends a row.
  void read_row(bool semicolons) {
    const char opener = peek();
    const char closer = closer_of(opener);
    const char* start = rest_.data();
    rest_.remove_prefix(1);
    bool after_comma = false;
    for (skip_space(); peek() != closer; skip_space()) {
      const bool row_is_empty = builder_.size() == rows_ * columns_;
      if (peek() == ',' && !row_is_empty && !after_comma) {
        after_comma = true;
        rest_.remove_prefix(1);
      } else if (peek() == ';' && semicolons && !row_is_empty) {
        end_row(start);
        after_comma = false;
        rest_.remove_prefix(1);
        skip_space();
        start = rest_.data();
        if (take(rest_, {&closer, 1})) return;
      } else if (is_opener(peek()) && !rest_.starts_with("[+++")) {
        source_->refuse(rest_.data(),
                        "a bracket opens inside a row; a matrix has at most two levels of them");
      } else if (rest_.empty() || ends_entry(peek())) {
        refuse_here(fmt::format("a number or '{}'", closer));
      } else {
        if (!row_is_empty) require_gap(std::exchange(after_comma, false) ? Gap::comma : Gap::blank);
        read_entry();
      }
    }
    rest_.remove_prefix(1);
    if (opener == '(' && !after_comma && builder_.size() == rows_ * columns_ + 1) {
      source_->refuse(start, "a lone number in parentheses could be a row or a negative amount");
    }
    end_row(start);
  }

  /// [1,5 2,5] and [1 000, 2 000] are not rows of four.
  void require_gap(Gap gap) {
    if (gap_ == Gap::unknown) gap_ = gap;
    if (gap != gap_)
      source_->refuse(rest_.data(), "some entries have a comma between them, and others do not");
  }

  void end_row(const char* start) {
    const std::size_t length = builder_.size() - rows_ * columns_;
    if (rows_++ == 0) columns_ = length;
    if (length != columns_) {
      source_->refuse(start, fmt::format("row {} has {}, but the first row has {}", rows_,
                                         count_of_entries(length), columns_));
    }
    source_->reached(rest_.data());
  }

  void read_entry() {
    if (take(rest_, "Mod(")) return read_residue();
    read_number().append_to(builder_);
  }

  /// Mathematica and Magma break a long number with a backslash. JSON puts one in quotes.
  Number read_number() {
    const char* const place = rest_.data();
    const auto take_piece = [this] {
      return take_while(rest_, [](char c) { return !ends_entry(c) && c != '\\'; });
    };
    const std::string_view piece = take_piece();
    if (!piece.empty() && piece[0] != '"' && piece[0] != '\'' && peek() != '\\') return numbers_.read(piece);
    for (token_ = piece; take_continuation(); token_ += take_piece()) {
      // Mathematica's console marks the rest of the number with '>'.
      std::string_view ahead = rest_;
      take_while(ahead, is_space);
      if (take(ahead, ">")) rest_ = ahead;
      take_while(rest_, is_blank);
    }
    if (token_.empty() || peek() == '\\') refuse_here("a number");
    std::string_view token = token_;
    if (token.size() > 2 && is_one_of(token[0], "\"'") && token.back() == token[0]) {
      token = token.substr(1, token.size() - 2);
    }
    return numbers_.read(token, place);
  }

  /// PARI's Mod(a, m) has a value in Z/M only if M divides m.
  void read_residue() {
    const char* const place = rest_.data();
    read_number().append_to(builder_);
    if (!take(rest_, ",")) refuse_here("','");
    skip_space();
    const Number stated = read_number();
    if (!take(rest_, ")")) refuse_here("')'");
    const Integer modulus = stated.value();
    const Ring& ring = source_->options().ring;
    if (ring.is_integers() || !ring.reduce(modulus).is_zero()) {
      source_->refuse(place, fmt::format("this entry is known only modulo {}; give that modulus with --mod",
                                         excerpt(modulus.str())));
    }
  }

  Source* source_;
  std::string_view rest_;
  NumberReader numbers_;
  DenseBuilder builder_;
  std::string token_;
  std::vector<std::string_view> stated_size_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  Gap gap_ = Gap::unknown;
  /// The entries stand in a single pair of brackets.
  bool is_flat_ = false;
};

Matrix read_brackets(Source& source) {
  const auto first = Lines{source.text()}.next();
  if (!first) source.refuse(nullptr, "the file holds no entries");
  const std::string_view top{trimmed(*first).data(), end_of(source.text())};
  const std::string_view text = find_brackets(source.text()).value_or(top);
  if (text.data() != top.data()) {
    source.note(top.data(),
                fmt::format("skipped {} and all else above the brackets", excerpt(trimmed(*first))));
  }
  return BracketReader{source, text}.read();
}

}  // namespace

constexpr Codec brackets_codec{
    .name = "brackets",
    .is_likely = [](const Source& source) { return find_brackets(source.text()).has_value(); },
    .read = read_brackets};

}  // namespace freivalds::detail
