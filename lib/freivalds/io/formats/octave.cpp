// The text that Octave's `save` writes.
// Comments such as "# type: int32 matrix" and "# rows: 3" say what the numbers of each variable mean.
// Some types list them by rows, some by columns, and some as positions.
#include <fmt/format.h>

#include <cmath>
#include <sstream>
#include <string>
#include <vector>

#include "freivalds/io/bytes/arrays.hpp"
#include "freivalds/io/float_code.hpp"
#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/text/lines.hpp"
#include "freivalds/io/text/triples.hpp"

namespace freivalds::detail {
namespace {

bool is_octave_text(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = trimmed(take_line(text));
    if (declares_type(line)) return true;
    if (!line.empty() && (is_digit(line[0]) || is_one_of(line[0], "-[{"))) break;
  }
  return false;
}

/// The text of the chosen variable, from its type on. Members of cells and structs are no variables.
std::string_view find_octave_variable(Source& source) {
  std::vector<std::string> names;
  std::vector<const char*> starts;
  std::vector<const char*> ends;
  std::string_view name;
  std::string_view type;
  const char* named_at = nullptr;
  std::size_t members_to_come = 0;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    if (const auto given = value_in_comment(line, "name")) {
      name = *given;
      named_at = line.data();
    } else if (const auto declared = value_in_comment(line, "type")) {
      type = *declared;
      if (name != "<cell-element>" && members_to_come > 0) {
        --members_to_come;
      } else if (name != "<cell-element>") {
        ends.push_back(named_at != nullptr ? named_at : line.data());
        starts.push_back(line.data());
        names.emplace_back(name);
      }
      // The result of find() is saved as a wrapper around one member.
      if (type.ends_with("lazy_index")) ++members_to_come;
      name = {};
      named_at = nullptr;
    } else if (const auto length = value_in_comment(line, "length"); length && !type.ends_with("string")) {
      members_to_come += source.natural(*length, "the length", rest.size());
    }
  }
  if (names.empty()) source.refuse(nullptr, "no comment such as '# type: matrix' says what its numbers mean");
  if (const auto title = Lines{{source.text().data(), ends[0]}}.next()) {
    source.note(title->data(), fmt::format("skipped {} and all else above the variables", excerpt(*title)));
  }
  ends.push_back(end_of(source.text()));
  const std::size_t chosen = source.choose_variable(names);
  return {starts[chosen], ends[chosen + 1]};
}

/// Octave prints a float with just enough digits to tell it from its neighbours, so 9.3132257461547852e-10
/// stands for 2^-30. Empty unless the word is how it prints some float, with that many digits or more.
template <class Float>
std::optional<double> float_printed_as(std::string_view word) {
  constexpr int most_digits = 40;
  Float value = 0;
  std::istringstream stream{std::string{word}};
  stream.imbue(std::locale::classic());
  stream >> value;
  for (int digits = std::numeric_limits<Float>::max_digits10; std::isfinite(value) && digits <= most_digits;
       ++digits) {
    const std::string printed = fmt::format("{:.{}g}", static_cast<double>(value), digits);
    if (printed == word) return value;
    if (printed.size() > word.size()) break;
  }
  return std::nullopt;
}

class OctaveReader {
 public:
  OctaveReader(Source& source, std::string_view variable)
      : source_(&source), rest_(variable), numbers_(source) {}

  Matrix read() && {
    std::string_view type = require_key("type");
    take(type, "global ");
    if (type == "lazy_index") {
      require_key("name");
      type = require_key("type");
    }
    std::string_view layout = type;
    is_single_ = take(layout, "float ");
    const Precision float_type = is_single_ ? Precision::float32 : Precision::float64;
    source_->declare_floats(float_type);
    std::string_view width = layout;
    const bool is_integer =
        (take(width, "int") || take(width, "uint")) && is_one_of(take_word(width), {"8", "16", "32", "64"});
    if (is_integer) layout = trimmed(width);
    Matrix matrix = read_layout(layout, type);
    if (const auto extra = Lines{rest_}.next()) {
      source_->refuse(extra->data(), "the variable has more entries than its comments promise");
    }
    if (!is_integer) note_if_floats_round(*source_, float_type, largest_);
    return matrix;
  }

 private:
  Matrix read_layout(std::string_view layout, std::string_view type) {
    if (is_one_of(layout, {"scalar", "bool"})) return read_entries(1, 1, 1);
    if (is_one_of(layout, {"matrix", "bool matrix", "null_matrix"})) return read_dense();
    if (is_one_of(layout, {"sparse matrix", "sparse bool matrix"})) return read_sparse();
    if (is_one_of(layout, {"range", "double_range"})) return read_range();
    if (layout == "diagonal matrix") return read_diagonal();
    if (layout == "permutation matrix") return read_permutation();
    source_->refuse(type.data(),
                    fmt::format("this comment declares the type {}, which is none of Octave's real matrices",
                                excerpt(type)));
  }

  /// Removes the next line that is not blank if it is a comment with this key, and returns its value.
  std::optional<std::string_view> take_key(std::string_view key) {
    take_while(rest_, is_space);
    std::string_view after = rest_;
    const auto value = value_in_comment(take_line(after), key);
    if (value) rest_ = after;
    return value;
  }

  std::string_view require_key(std::string_view key) {
    const std::optional<std::string_view> value = take_key(key);
    if (!value) source_->refuse(place(), fmt::format("expected Octave's comment '# {}: ...'", key));
    return *value;
  }

  std::size_t require_count(std::string_view key, std::uint64_t most = max_dimension) {
    return source_->natural(require_key(key), fmt::format("the value of '{}'", key), most);
  }

  /// Where the reader stands, or the last line once nothing is left.
  [[nodiscard]] const char* place() const {
    return trimmed(rest_).empty() ? end_of(trimmed({source_->text().data(), rest_.data()})) : rest_.data();
  }

  std::string_view next_line() {
    Lines lines{rest_};
    const auto line = lines.next();
    if (!line) source_->refuse(place(), "the variable ends before all its entries: is the file truncated?");
    rest_ = lines.rest();
    source_->reached(line->data());
    return *line;
  }

  Number take_number(std::string_view& line) {
    const std::string_view word = take_value(*source_, line);
    if (source_->reads_floats()) return numbers_.read(word);
    std::optional<double> printed;
    if (std::ranges::any_of(word, [](char c) { return c == '.' || c == 'e'; })) {
      printed = is_single_ ? float_printed_as<float>(word) : float_printed_as<double>(word);
    }
    if (printed && (source_->reads_fractions() || std::trunc(*printed) == *printed)) {
      largest_ = std::max(largest_, std::abs(*printed));
      exact_float_ = source_->stand_in_for(Rational{*printed});
      if (std::trunc(*printed) != *printed) source_->result().has_decimals = true;
      return {.longer = &exact_float_};
    }
    const Number number = numbers_.read(word);
    // The numerator of a fraction says nothing of its size.
    if (number.longer == nullptr) largest_ = std::max(largest_, std::abs(static_cast<double>(number.word)));
    if (number.longer != nullptr && word.find('.') == std::string_view::npos) largest_ = HUGE_VAL;
    return number;
  }

  /// Reads the entries by rows, with `per_line` of them on each line.
  Matrix read_entries(std::size_t rows, std::size_t columns, std::size_t per_line) {
    source_->require_room(place(), rows * columns, sizeof "0", rest_);
    DenseBuilder builder;
    builder.reserve(rows * columns);
    while (builder.size() < rows * columns) {
      std::string_view line = next_line();
      for (std::size_t j = 0; j < per_line; ++j) take_number(line).append_to(builder);
      require_line_end(*source_, line);
    }
    return std::move(builder).finish(rows, columns);
  }

  Matrix read_dense() {
    const auto dimensions = take_key("ndims");
    if (!dimensions) {
      const std::size_t rows = require_count("rows");
      const std::size_t columns = require_count("columns");
      return read_entries(rows, columns, columns);
    }
    if (*dimensions != "2") {
      source_->refuse(dimensions->data(),
                      fmt::format("the array has {} dimensions, and a matrix has two", excerpt(*dimensions)));
    }
    // After "# ndims" come the shape and then one entry a line, by columns.
    std::string_view shape = next_line();
    const std::size_t rows = source_->natural(take_word(shape), "the number of rows", max_dimension);
    const std::size_t columns = source_->natural(take_word(shape), "the number of columns", max_dimension);
    require_line_end(*source_, shape);
    return read_entries(columns, rows, 1).transposed();
  }

  Matrix read_sparse() {
    const std::size_t count = require_count("nnz", UINT64_MAX);
    const std::size_t rows = require_count("rows");
    const std::size_t columns = require_count("columns");
    SparseBuilder builder;
    for (std::size_t k = 0; k < count; ++k) {
      std::string_view line = next_line();
      const std::size_t row = take_index(*source_, line, "the row index", rows);
      const std::size_t column = take_index(*source_, line, "the column index", columns);
      take_number(line).add_to(builder, row, column);
      require_line_end(*source_, line);
    }
    return finish_sparse(*source_, builder, rows, columns);
  }

  Matrix read_diagonal() {
    const std::size_t rows = require_count("rows");
    const std::size_t columns = require_count("columns");
    const Matrix diagonal = read_entries(std::min(rows, columns), 1, 1);
    SparseBuilder builder;
    for (std::size_t i = 0; i < diagonal.rows(); ++i) builder.add(i, i, diagonal(i, 0));
    return std::move(builder).finish(rows, columns);
  }

  /// With the orientation "c", line j names the row of the one in column j. With "r", the two change places.
  Matrix read_permutation() {
    const std::size_t size = require_count("size");
    const std::string_view orientation = require_key("orient");
    if (orientation != "c" && orientation != "r")
      source_->refuse(orientation.data(), "'orient' must be c or r");
    source_->require_room(orientation.data(), size, sizeof "1", rest_);
    std::vector<bool> seen(size);
    SparseBuilder builder;
    for (std::size_t column = 0; column < size; ++column) {
      std::string_view line = next_line();
      const std::size_t row = take_index(*source_, line, "the index", size);
      require_line_end(*source_, line);
      if (seen[row]) source_->refuse(line.data(), "the permutation repeats an index");
      seen[row] = true;
      builder.add(row, column, 1);
    }
    const Matrix matrix = std::move(builder).finish(size, size);
    return orientation == "c" ? matrix : matrix.transposed();
  }

  /// One line: the first entry, the limit and the step.
  Matrix read_range() {
    std::string_view line = next_line();
    const char* const start = line.data();
    const auto take_range_number = [this](std::string_view& text) {
      const Integer value = take_number(text).value();
      if (abs(value) >= (source_->reads_floats() ? first_float_code : std::int64_t{1} << 53U))
        largest_ = HUGE_VAL;
      return largest_ >= 0x1p53 ? 0 : value.convert_to<std::int64_t>();
    };
    const std::int64_t base = take_range_number(line);
    // The limit of 1:n/2 need not be an integer. One that nearly is may have been rounded, and is refused.
    std::string_view whole = take_word(line);
    const std::string_view fraction = whole.substr(std::min(whole.size(), whole.find('.') + 1));
    const bool is_between = whole.find('.') != std::string_view::npos && is_digits(fraction) &&
                            fraction.find_first_not_of('0') < 4 && fraction.find_first_not_of('9') < 4;
    const bool is_negative = whole.starts_with('-');
    if (is_between) whole.remove_suffix(fraction.size() + 1);
    std::int64_t limit = take_range_number(whole);
    const std::int64_t step = take_range_number(line);
    require_line_end(*source_, line);
    if (step == 0 || largest_ >= 0x1p53 || source_->result().has_fractions ||
        !source_->result().first_rounded.empty()) {
      source_->refuse(start, "the range does not fix its entries exactly; save it as a matrix, with [range]");
    }
    // Cutting the fraction moved the limit towards zero, which may have been away from the base.
    if (is_between && is_negative == (step > 0)) limit += is_negative ? -1 : 1;

    const bool is_empty = step > 0 ? limit < base : limit > base;
    const std::size_t count = is_empty ? 0 : static_cast<std::size_t>((limit - base) / step) + 1;
    source_->require_unpackable(Uint128{count} * sizeof base);
    DenseBuilder builder;
    builder.reserve(count);
    for (std::int64_t value = base; builder.size() < count; value += step) builder.append(value);
    return std::move(builder).finish(1, count);
  }

  Source* source_;
  std::string_view rest_;
  NumberReader numbers_;
  bool is_single_ = false;
  Integer exact_float_;
  /// The largest magnitude so far, which tells whether floats could hold the entries exactly.
  double largest_ = 0;
};

Matrix read_octave(Source& source) { return OctaveReader{source, find_octave_variable(source)}.read(); }

}  // namespace

void drop_octave_strings(Source& source) {
  if (!is_octave_text(source.text()) || source.text().find("string") == std::string_view::npos) return;
  Spool kept;
  std::string_view not_copied = source.text();
  std::string_view type;
  for (std::string_view rest = source.text(); !rest.empty();) {
    const std::string_view line = take_line(rest);
    type = value_in_comment(line, "type").value_or(type);
    const auto length = value_in_comment(line, "length");
    if (!length || !type.ends_with("string")) continue;
    const std::string_view string = rest.substr(0, source.natural(*length, "the length", UINT64_MAX));
    // The next string of the variable follows, or a blank line. If not, an editor has changed the length.
    std::string_view after = rest.substr(string.size());
    if (!trimmed(take_line(after)).empty()) continue;
    const std::string_view next = take_line(after);
    if (!trimmed(next).empty() && !value_in_comment(next, "length")) continue;
    kept.append({not_copied.data(), rest.data()});
    kept.append(std::string(static_cast<std::size_t>(std::ranges::count(string, '\n')), '\n'));
    rest.remove_prefix(string.size());
    not_copied = rest;
  }
  if (not_copied.size() == source.text().size()) return;
  kept.append(not_copied);
  source.replace(std::move(kept).finish());
}

constexpr Codec octave_codec{
    .name = "octave", .has_variables = true, .is_declared = is_octave_text, .read = read_octave};

}  // namespace freivalds::detail
