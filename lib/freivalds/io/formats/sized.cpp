// A size, then the entries by rows. The size has a line to itself, or FLINT's double space after it.
#include <fmt/format.h>

#include "freivalds/io/formats/codec.hpp"
#include "freivalds/io/text/heading.hpp"
#include "freivalds/io/text/number.hpp"

namespace freivalds::detail {
namespace {

/// As in "2 3  1 2 3 4 5 6": the only double space is the one after the size.
bool is_flint_line(std::string_view line) {
  return !take_while(line, is_digit).empty() && take(line, " ") && !take_while(line, is_digit).empty() &&
         take(line, "  ") && !line.starts_with(' ') && line.find("  ") == std::string_view::npos;
}

std::size_t append_line(std::string_view line, Source& source, NumberReader& numbers, DenseBuilder& builder) {
  const std::size_t before = builder.size();
  Cells cells{line, blanks};
  for (;;) {
    if (!source.reads_floats()) cells.append_words(builder, end_of(source.text()));
    const auto cell = cells.next();
    if (!cell) return builder.size() - before;
    numbers.read(cell->text).append_to(builder);
  }
}

/// How the entries fall into lines.
struct LineBreaks {
  std::size_t lines = 0;
  /// The first line that is not one row long, and its length.
  const char* odd = nullptr;
  std::size_t odd_length = 0;
  std::size_t lines_like_odd = 0;
};

/// LinBox breaks lines anywhere. But lines that look like rows of another shape are more likely a mistake.
void check_line_breaks(Source& source, const LineBreaks& breaks, std::size_t rows, std::size_t columns) {
  const bool regular = breaks.lines_like_odd == breaks.lines;
  if (breaks.odd == nullptr || (regular && (breaks.lines == 1 || breaks.odd_length == 1))) return;
  const std::string fact = fmt::format("this line has {}, but the size line says {} x {}",
                                       count_of_entries(breaks.odd_length), rows, columns);
  if (breaks.lines == rows || (regular && breaks.lines == columns)) {
    source.refuse(breaks.odd, fact + "; to ignore the line breaks, use --format sized");
  }
  source.note(breaks.odd, fact + "; the entries fill the rows in order, whatever the line breaks");
}

/// Whether the first line is a size, and not a row.
enum class SizeLine { no, perhaps, yes };

SizeLine has_size_line(const Heading& heading) {
  if (heading.row_labels != RowLabels::none) return SizeLine::no;
  const Outline& first = heading.first;
  if (!heading.second) return is_flint_line(first.line) ? SizeLine::yes : SizeLine::no;
  std::string_view rest = first.line;
  const std::string_view rows = take_word(rest);
  const std::string_view columns = take_word(rest);
  if (!is_digits(rows) || !rest.empty()) return SizeLine::no;
  const std::size_t below = heading.second->cells;
  if (columns.empty()) return below > 1 && rows == std::to_string(below) ? SizeLine::yes : SizeLine::no;
  if (!is_digits(columns)) return SizeLine::no;
  return below == 2 ? SizeLine::perhaps : SizeLine::yes;
}

/// Whether the first row of a table is a size that its other rows fill.
bool first_row_could_be_size(const Matrix& table) {
  return table.columns() == 2 && table(0, 0) * table(0, 1) == 2 * (table.rows() - 1);
}

Matrix read_sized(Source& source, const Heading& heading) {
  source.result().file.format = Format::sized;
  const bool guessed = source.options().format != Format::sized;
  const char* const top = heading.first.line.data();
  std::string_view rest = heading.first.line;
  const std::size_t rows = source.natural(take_word(rest), "the number of rows", max_dimension);
  // One number is the size of a square matrix.
  const std::string_view second = take_word(rest);
  const std::size_t columns =
      second.empty() ? rows : source.natural(second, "the number of columns", max_dimension);
  const std::string_view body{rest.data(), end_of(source.text())};

  const auto refuse_count = [&](const char* place, std::string_view found) {
    source.refuse(place, fmt::format("line {} {} the size {} x {}, but {}{}", source.line_of(top),
                                     guessed ? "looks like" : "gives", rows, columns, found,
                                     !guessed         ? ""
                                     : heading.second ? "; if it is a row, the rows differ in length, and if "
                                                        "it labels the columns, use --labels both"
                                                      : "; if it is one plain row, use --format rows"));
  };
  if (rows * columns > body.size() / 2) refuse_count(top, fmt::format("only {} bytes follow", body.size()));

  NumberReader numbers{source};
  DenseBuilder builder;
  builder.reserve(rows * columns);
  LineBreaks breaks;
  const char* last = top;
  Lines lines{body};
  while (const auto line = lines.next()) {
    last = line->data();
    source.reached(last);
    const std::size_t length = append_line(*line, source, numbers, builder);
    if (builder.size() > rows * columns) refuse_count(last, "more entries follow");
    ++breaks.lines;
    if (breaks.odd == nullptr && length != columns) breaks = {breaks.lines, last, length};
    if (length == breaks.odd_length) ++breaks.lines_like_odd;
  }
  if (builder.size() < rows * columns) {
    refuse_count(last, fmt::format("the file ends after {}", count_of_entries(builder.size())));
  }
  if (guessed) check_line_breaks(source, breaks, rows, columns);
  return std::move(builder).finish(rows, columns);
}

}  // namespace

Matrix read_sized_or_table(Source& source) {
  const Heading heading = find_heading(source);
  const SizeLine size_line = source.has_labels() ? SizeLine::no : has_size_line(heading);
  if (size_line == SizeLine::no) return read_table(source, heading);
  if (size_line == SizeLine::yes) return read_sized(source, heading);

  // Two columns under a first line of two naturals. Plain rows win if they explain the file.
  const Source untouched = source;
  try {
    Matrix table = read_table(source, heading);
    if (first_row_could_be_size(table)) {
      source.note(
          heading.first.line.data(),
          "read as plain rows; if this line gives the size, use --format sized (or --format rows if not)");
    }
    return table;
  } catch (const ReadError&) {
    // An alist starts the same way, and says everything twice, so nothing else passes for one.
    for (const Format format : {Format::alist, Format::sized}) {
      source = untouched;
      source.result().file.format = format;
      try {
        return format == Format::alist ? alist_codec.read(source) : read_sized(source, heading);
      } catch (const ReadError&) {
        continue;
      }
    }
    throw;
  }
}

constexpr Codec sized_codec{.name = "sized",
                            .read = [](Source& source) { return read_sized(source, find_heading(source)); }};

}  // namespace freivalds::detail
