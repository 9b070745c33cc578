#include "freivalds/io/text/cells.hpp"

#include <algorithm>
#include <bit>

#include "freivalds/io/text/parse_word.hpp"
#include "freivalds/io/text/words.hpp"

namespace freivalds::detail {
namespace {

bool looks_like_a_number(std::string_view cell) {
  const std::string_view magnitude = cell.substr(is_one_of(cell[0], "+-") ? 1 : 0);
  if (is_hexadecimal(magnitude.substr(0, magnitude.find('/')))) return true;
  char before = 'e';
  for (const char c : cell) {
    if (!is_digit(c) && !is_one_of(c, ".,/eE") && !(is_one_of(c, "+-") && is_one_of(before, "eE/")))
      return false;
    before = c;
  }
  return !is_letter(cell[0]) && std::ranges::any_of(cell, is_digit);
}

/// Whether the cell starts with a date, as in 2020-01-31.
bool starts_with_date(std::string_view cell) {
  return take_while(cell, is_digit).size() == 4 && take(cell, "-") &&
         take_while(cell, is_digit).size() == 2 && take(cell, "-") && take_while(cell, is_digit).size() == 2;
}

/// Deals with a cell that parse_word() declined: a float, or the nothing between two blanks.
/// Between semicolons or tabs a point may group thousands, so floats are left to the caller there.
[[gnu::noinline]] bool append_other(const char* start, const char* stop, char separator,
                                    DenseBuilder& builder) {
  if (start == stop) return separator == blanks;
  std::int64_t word = 0;
  if ((separator != blanks && separator != ',') || !parse_integral_float(start, stop, word)) return false;
  builder.append(word);
  return true;
}

}  // namespace

char separator_of(std::string_view line, std::optional<Format> format) {
  bool tab = false;
  bool semicolon = false;
  bool comma = false;
  bool quoted = false;
  // A tab that only indents the line, or only pads another separator, separates nothing.
  char last_mark = ',';
  bool tab_pending = false;
  for (const char& c : line) {
    if (c == '\t' && !quoted && !is_one_of(last_mark, ",;")) tab_pending = true;
    if (is_blank(c)) continue;
    tab |= tab_pending && c != ',' && c != ';';
    tab_pending = false;
    quoted ^= c == '"';
    semicolon |= !quoted && c == ';';
    // The commas in R's labels [,1] and [1,] separate nothing.
    comma |= !quoted && c == ',' && last_mark != '[' && !std::string_view{&c, end_of(line)}.starts_with(",]");
    last_mark = c;
  }
  if (tab) return format == Format::rows && !comma ? blanks : '\t';
  if (semicolon) return ';';
  return comma || format == Format::csv ? ',' : blanks;
}

bool is_not_finite(std::string_view word) {
  return is_one_of(word, {"inf", "infinity", "nan", "nan(ind)", "nan(snan)"});
}

CellKind kind_of(std::string_view cell) {
  if (cell.empty()) return CellKind::empty;
  if (looks_like_a_number(cell) || is_one_of(cell, {"true", "false"})) return CellKind::number;
  const std::string_view bare = cell.substr(is_one_of(cell[0], "+-") ? 1 : 0);
  if (is_not_finite(bare) ||
      is_one_of(bare, {"na", "n/a", "<na>", "null", "none", "missing", "...", "\u2026", "\u22EE", "#n/a",
                       "#n/d", "#nv"}) ||
      (cell[0] == '#' && is_one_of(cell.back(), "!?"))) {
    return CellKind::missing;
  }
  const bool is_r_index = cell[0] == '[' && (cell.starts_with("[,") || cell.ends_with(",]"));
  if (is_r_index || is_one_of(cell[0], "#%") || starts_with_date(cell)) return CellKind::label;
  for (const std::string_view currency : {"$", "\u20AC", "\u00A3", "\u00A5"}) {
    if (bare.starts_with(currency)) return CellKind::other;
  }
  const bool has_letter = std::ranges::any_of(cell, [](char c) { return is_letter(c) || !is_ascii(c); });
  return has_letter && !is_digit(bare[0]) ? CellKind::label : CellKind::other;
}

std::optional<TableCell> Cells::next_quoted() {
  std::size_t close = rest_.find('"', 1);
  while (close != std::string_view::npos && rest_.substr(close).starts_with("\"\"")) {
    close = rest_.find('"', close + 2);
  }
  if (close == std::string_view::npos) return std::nullopt;
  std::string_view after = rest_.substr(close + 1);
  const bool padded =
      !take_while(after, [this](char c) { return is_blank(c) && (c != '\t' || separator_ != c); }).empty();
  const bool is_last = after.empty();
  if (!is_last && !(separator_ == blanks ? padded : take(after, {&separator_, 1}))) return std::nullopt;
  const TableCell cell{trimmed(rest_.substr(1, close - 1)), true};
  rest_ = after;
  done_ = is_last;
  return cell;
}

std::optional<TableCell> Cells::next() {
  take_while(rest_, [this](char c) { return c == ' ' || (is_blank(c) && c != separator_); });
  if (done_ || (separator_ == blanks && rest_.empty())) return std::nullopt;
  if (rest_.starts_with('"')) {
    if (const auto cell = next_quoted()) return cell;
  }
  if (separator_ == blanks) return TableCell{take_word(rest_)};
  const std::string_view text = take_while(rest_, [this](char c) { return c != separator_; });
  done_ = !take(rest_, {&separator_, 1});
  return TableCell{trimmed(text)};
}

void Cells::append_words(DenseBuilder& builder, const char* limit) {
  constexpr std::ptrdiff_t window_bytes = 64;
  const char* const end = end_of(rest_);
  const char separator = separator_;
  const char* start = rest_.data();
  // The ends of all the cells in a window are found first, so that no cell waits for the one before it.
  for (const char* window = start; !done_ && limit - window >= window_bytes + word_overread;
       window += window_bytes) {
    // While this line is parsed, later ones can come into the cache.
    __builtin_prefetch(window + std::min<std::ptrdiff_t>(limit - window, 1 << 16), 0, 2);
    std::uint64_t stops = positions_of(separator, window);
    if (separator == blanks) stops &= ~(stops << 1U);
    if (end - window < window_bytes) {
      const std::uint64_t last = std::uint64_t{1} << (end - window);
      stops = (stops & (last - 1)) | last;
    }
    for (; stops != 0; stops &= stops - 1) {
      const char* const stop = window + std::countr_zero(stops);
      while (*start == ' ' && start != stop) ++start;
      if (!parse_word(start, stop, [&](auto word) { builder.append(word); }) &&
          !append_other(start, stop, separator, builder)) {
        rest_ = {start, end};
        return;
      }
      start = stop + 1;
    }
    done_ = start > end;
  }
  rest_ = {std::min(start, end), end};
}

}  // namespace freivalds::detail
