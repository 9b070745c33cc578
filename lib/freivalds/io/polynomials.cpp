#include "freivalds/io/polynomials.hpp"

#include <fmt/format.h>

#include <stdexcept>

#include "freivalds/algebra/entries.hpp"
#include "freivalds/io/syntax/polynomial.hpp"
#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {
namespace {

/// Commas part the entries. A row ends at a semicolon, at a closing bracket, or at the end of a line that is not
/// within two brackets. In text with neither commas nor brackets, semicolons or else tabs part the entries.
class PolynomialTable {
 public:
  PolynomialTable(Source& source, std::string_view variable) : source_(source), variable_(variable) {}

  Matrix read() && {
    std::string_view rest = unwrapped(source_.text());
    if (rest.find_first_of(",[") == std::string_view::npos) separator_ = is_one_of(';', rest) ? ';' : '\t';
    bool is_flat = rest.starts_with('[');
    while (!rest.empty()) {
      const char* const place = rest.data();
      const bool has_entry = take_entry(rest);
      const char mark = rest.empty() ? '\n' : rest[0];
      rest.remove_prefix(rest.empty() ? 0 : 1);
      if (mark == '#') take_while(rest, [](char c) { return c != '\n'; });
      follow(mark == separator_ ? ',' : mark, has_entry, place);
      is_flat = is_flat && depth_ < 2 && mark != ';';
    }
    if (depth_ != 0) source_.refuse(nullptr, "a bracket is never closed");
    end_row(nullptr);
    source_.result().file.format = Format::brackets;
    source_.result().is_flat_list = is_flat && rows_ == 1;
    return fits_words_ ? stored_as<std::int64_t>() : stored_as<Integer>();
  }

 private:
  struct Term {
    std::size_t entry;
    std::size_t power;
    Integer coefficient;
  };

  /// Without comments at its start, SymPy's Matrix( ), PARI's Mat( ) and the ~ of PARI's columns.
  static std::string_view unwrapped(std::string_view text) {
    while ((text = trimmed(text)).starts_with('#')) take_while(text, [](char c) { return c != '\n'; });
    if (text.ends_with("]~")) text.remove_suffix(1);
    if (text.ends_with(')') && (take(text, "Matrix(") || take(text, "matrix(") || take(text, "Mat(")))
      text.remove_suffix(1);
    return text;
  }

  /// Reads up to the next mark, and returns whether an entry stood there.
  bool take_entry(std::string_view& rest) {
    std::string_view entry = trimmed(take_while(
        rest, [&](char c) { return c != separator_ && !is_one_of(c, depth_ < 2 ? ",;[]#\n" : ",;[]#"); }));
    if (entry.empty()) return false;
    if (entry.size() > 2 && entry.starts_with('"') && entry.ends_with('"'))
      entry = entry.substr(1, entry.size() - 2);
    if (!may_start_entry_) source_.refuse(entry.data(), "a comma is missing before " + excerpt(entry));
    try {
      for (auto& [power, coefficient] : parse_polynomial(entry, variable_)) {
        length_ = std::max(length_, power + 1);
        fits_words_ = fits_words_ && integer_view(coefficient).bits() < 64;
        terms_.push_back({entries_, power, std::move(coefficient)});
      }
    } catch (const std::invalid_argument& error) {
      source_.refuse(entry.data(), error.what());
    }
    source_.reached(entry.data());
    ++entries_;
    may_start_entry_ = false;
    return true;
  }

  void follow(char mark, bool has_entry, const char* place) {
    const bool is_in_row = entries_ != rows_ * columns_;
    if (mark == ',') {
      // Between two rows in brackets, a comma parts those.
      if (may_start_entry_ && !(has_closed_row_ && !is_in_row)) source_.refuse(place, "an entry is missing");
      may_start_entry_ = true;
      has_closed_row_ = false;
    } else if (mark == '[') {
      if (is_in_row || ++depth_ > 2) source_.refuse(place, "this bracket does not start a matrix or a row");
    } else if (mark == ']') {
      if (depth_-- == 0) source_.refuse(place, "a bracket is closed that was never opened");
      end_row(place);
      has_closed_row_ = true;
    } else if (mark == ';' ||
               (mark == '\n' && depth_ < 2 && (depth_ == 0 || has_entry || !may_start_entry_))) {
      end_row(place);
    }
  }

  void end_row(const char* place) {
    const std::size_t count = entries_ - rows_ * columns_;
    if (count == 0) return;
    if (may_start_entry_) source_.refuse(place, "an entry is missing at the end of the row");
    if (rows_ != 0 && count != columns_) {
      source_.refuse(place, fmt::format("row {} has {}, but the first has {}", rows_ + 1,
                                        count_of_entries(count), columns_));
    }
    columns_ = count;
    ++rows_;
    may_start_entry_ = true;
  }

  template <class T>
  Matrix stored_as() {
    // Every entry gets the length of the longest, so a short file could ask for any amount of memory.
    constexpr std::size_t always_allowed = std::size_t{1} << 27U;
    if (entries_ * length_ > std::max(always_allowed, 16 * source_.text().size())) {
      source_.refuse(
          nullptr,
          fmt::format("{} of degree up to {} are past the limit of 2^27 coefficients for so short a file",
                      count_of_entries(entries_), length_ - 1));
    }
    const auto all = std::make_shared<std::vector<T>>(entries_ * length_);
    for (const Term& term : terms_)
      (*all)[term.entry * length_ + term.power] = static_cast<T>(term.coefficient);
    source_.result().axes = {{length_, 1}};
    const auto step = static_cast<std::ptrdiff_t>(length_);
    return {
        MatrixView::strided(all->data(), rows_, columns_, static_cast<std::ptrdiff_t>(columns_) * step, step),
        all};
  }

  Source& source_;
  std::string_view variable_;
  char separator_ = ',';
  std::vector<Term> terms_;
  std::size_t entries_ = 0;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t length_ = 1;
  std::size_t depth_ = 0;
  bool fits_words_ = true;
  bool may_start_entry_ = true;
  bool has_closed_row_ = false;
};

}  // namespace

bool names_variable(std::string_view text, std::string_view variable) {
  while (!text.empty()) {
    take_while(text, [](char c) { return !is_letter(c) && c != '#'; });
    if (text.starts_with('#')) take_while(text, [](char c) { return c != '\n'; });
    if (take_while(text, [](char c) { return is_letter(c) || is_digit(c) || c == '_'; }) == variable)
      return true;
  }
  return false;
}

Matrix read_polynomial_text(Source& source, std::string_view variable) {
  if (source.has_labels()) source.refuse(nullptr, "a table of polynomials cannot have labels");
  return PolynomialTable{source, variable}.read();
}

Matrix split_last_axis(Source& source, const Matrix& array) {
  ReadResult& result = source.result();
  // Each row of the array is now one polynomial.
  const Layout rows = result.file.is_vector ? layout_of(array).transposed() : layout_of(array);
  if (rows.scatter != nullptr || rows.entry_bytes == 0)
    source.refuse(nullptr, "save these coefficients as an array of integers");
  const auto bytes = static_cast<std::ptrdiff_t>(rows.entry_bytes);
  Layout constants = rows;
  constants.columns = 1;
  constants.column_stride = rows.row_stride;
  result.file.is_vector = result.axes.empty();
  if (!result.axes.empty()) {
    constants = constants.transposed();
    constants.rows = result.axes.back().size;
    constants.row_stride = result.axes.back().stride * bytes;
    result.axes.pop_back();
  }
  result.axes.push_back({rows.columns, rows.column_stride / bytes});
  return {MatrixView{constants}, std::make_shared<const Matrix>(array)};
}

}  // namespace freivalds::detail
